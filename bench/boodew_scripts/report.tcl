proc money {amount} {
  set text [format %.2f [expr {abs($amount)}]]
  for {set comma [expr {[string length $text] - 6}]} {$comma > 0} {incr comma -3} {
    set text "[string range $text 0 $comma-1],[string range $text $comma end]"
  }
  if {$amount < 0} {return -$text}
  return $text
}
proc main {} {
  set total 0; set skipped 0
  gets stdin
  while {[gets stdin line] >= 0} {
    lassign [split $line ,] region product quantity price
    try {
      set amount [expr {$quantity * $price}]
      set place [format "%-8s %-12s" [string toupper $region] $product]
      puts [format "%s %4d %12s" $place $quantity [money $amount]]
      set total [expr {$total + $amount}]
    } on error message {incr skipped}
  }
  puts [format "%-26s %12s" "total, $skipped skipped" [money $total]]
}
main
