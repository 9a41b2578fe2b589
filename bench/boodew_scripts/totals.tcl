proc main {} {
  set totals {}
  gets stdin
  while {[gets stdin line] >= 0} {
    set line [string trim $line]
    if {$line eq ""} continue
    lassign [split $line ,] region product quantity price
    if {![dict exists $totals $region]} {dict set totals $region 0}
    dict set totals $region [expr {[dict get $totals $region] + $quantity * $price}]
  }
  foreach region [lsort [dict keys $totals]] {
    puts [format "%s\t%.2f" $region [dict get $totals $region]]
  }
}
main
