/* The search of section 10, for one family: products that differ only in the constants of their
 * indices, such as G[p+n]*H[q+n+1] and G[p+n+2]*H[q+n]. */
#ifndef GFS_PROOF_FAMILY_H
#define GFS_PROOF_FAMILY_H

#include "algebra/parts.h"

/* The sequences that the user wrote, which a short form should prefer. */
typedef LIST_OF(const Sequence *) Vocabulary;

bool vocabulary_has(Vocabulary vocabulary, const Sequence *sequence);

/* Whether the constant in a term's index may be changed. */
bool atom_can_shift(const Atom *atom, Vocabulary vocabulary);
/* Equal for the products of one family, and almost surely for no others. */
uint64_t family_key(const Part *product);

/* In scratch memory. */
typedef struct Family Family;

/* From a polynomial whose terms are all of one family, spelled with form_term. */
Family *family_new(const Form *members, Vocabulary vocabulary);
/* The members over the basis that makes their coefficients smallest. */
const Form *family_recentred(const Family *family, const Form *members);
/* The members over at most three products, or NULL. The caller must check the result. */
const Form *family_shortest(const Family *family, const Form *members);

#endif
