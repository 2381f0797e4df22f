load "cycle.inc"
