side = 3
print "inner"
