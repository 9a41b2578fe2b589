# The first column at a glance.
count ,count
$0 lowest ,lowest
$0 mean ,mean
$0 highest ,highest
$0 stddev 2 places .stddev
