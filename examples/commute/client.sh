#!/bin/sh
# Polls the API at $1 five times, 16 seconds apart, and gives each poll 3 seconds.
for poll in 1 2 3 4 5; do
  [ "$poll" = 1 ] || sleep 16
  curl --silent --max-time 3 --output /dev/null \
    --write-out "poll $poll: %{size_download} bytes in %{time_total} s\n" "$1/feed" ||
    echo "poll $poll: no answer"
done
