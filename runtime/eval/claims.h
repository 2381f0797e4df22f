/* The statements about claims: prove, assert and identity. */
#ifndef GFS_EVAL_CLAIMS_H
#define GFS_EVAL_CLAIMS_H

#include "eval/scope.h"
#include "proof/prove.h"

/* With a comparison's sides evaluated, but not yet compared. The node may name an identity. */
Claim claim_of(const Scope *scope, const Statement *statement);
bool names_identity(const Scope *scope, const Node *node);

/* The node is the claim as it was typed. */
void print_verdict(const Scope *scope, const Node *node, Claim claim);
void run_prove(const Scope *scope, const Statement *statement);
void run_assert(const Scope *scope, const Statement *statement);
/* Held by the pool. */
Binding *identity_binding(const Scope *scope, const Statement *statement);

#endif
