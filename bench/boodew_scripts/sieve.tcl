proc main {limit} {
  set prime [lrepeat $limit 1]
  for {set n 2} {$n < $limit} {incr n} {
    if {![lindex $prime $n]} continue
    puts $n
    for {set m [expr {$n * $n}]} {$m < $limit} {incr m $n} {lset prime $m 0}
  }
}
main {*}$argv
