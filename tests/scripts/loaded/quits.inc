1
quit
2
