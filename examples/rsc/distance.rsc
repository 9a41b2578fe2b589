#!/usr/bin/env -S rsc -f
# Great-circle distance in km between two places: lat1 lon1 lat2 lon2, in degrees.
$PI 180 / :rad
$2 $0 - $rad * 2 / sin dup *
$3 $1 - $rad * 2 / sin dup * $0 $rad * cos * $2 $rad * cos *
+ sqrt asin 2 * 6371 * round .
