proc main {most} {
  set counts {}
  while {[gets stdin line] >= 0} {
    foreach word [split [string tolower $line]] {
      if {$word ne ""} {dict incr counts $word}
    }
  }
  set ranked [lsort -stride 2 -index 1 -integer -decreasing $counts]
  foreach {word count} [lrange $ranked 0 [expr {2 * $most - 1}]] {puts "$count $word"}
}
main {*}$argv
