\\ The headline sum as an expert would give it to PARI/GP. By Binet's formula it is the trace of two
\\ sums of k^2*r^k over Q(sqrt 5).
golden = quadgen(5);
\\ The sequence with seeds u and v is trace(amplitude(u, v)*golden^k).
amplitude(u, v) = (v - u*conj(golden))/(golden - conj(golden));
\\ The sum of k^2*r^k for k = 0..n.
squares(r, n) = my(s = r - 1); (r^(n+1)*((n*s - 1)^2 + r) - r^2 - r)/s^3;
headline(x, n) = {
  my(g = amplitude(3, 7)*golden, h = amplitude(2, 5)*golden^2);
  trace(g*h*squares(x*golden^5, n) + g*conj(h)*squares(x*golden^2*conj(golden)^3, n));
}
