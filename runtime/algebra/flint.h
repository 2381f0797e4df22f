/* GMP and FLINT, in the order that FLINT 2.9 and FLINT 3 both accept. */
#ifndef GFS_ALGEBRA_FLINT_H
#define GFS_ALGEBRA_FLINT_H

#include <stdarg.h>
#include <stdio.h>

#include <gmp.h>

#include <flint/flint.h>
#include <flint/ulong_extras.h>
#include <flint/fmpz.h>
#include <flint/fmpq.h>

#endif
