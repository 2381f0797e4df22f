load "deeper/inner.inc"
cube(v) = v^3
print "outer"
