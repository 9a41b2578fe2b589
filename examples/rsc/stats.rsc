# Running count, mean and standard deviation of a column, by Welford's method.
# Needs -D n=0 -D mean=0 -D m2=0.
$n 1 + :n
$0 $mean - :delta
$mean $delta $n / + :mean
$m2 $delta $0 $mean - * + :m2
$n , $mean , $m2 $n / sqrt .
