/* GAP's objects as the library's arguments and results.
 *
 * GAP moves its objects whenever it allocates, so no address is kept across an allocation. It raises errors by
 * longjmp, so nothing is raised while the library runs. An allocation can raise one too: handles and buffers
 * therefore live in GAP objects, which the garbage collector frees. */

#ifndef PERMSIFT_GAP_OBJECTS_H
#define PERMSIFT_GAP_OBJECTS_H

#include <gap_all.h>
#include <permsift.h>

#pragma GCC visibility push(hidden)

/* Returns false if GAP has no room for another kind of object. */
bool RegisterHandles(void);

/* An empty handle. It may collect garbage first. */
Obj NewHandle(void);
/* Where the library stores the group of an empty handle. */
permsift_group **Slot(Obj handle);
/* Empties a handle. One from a saved workspace is empty too. */
void Release(Obj handle);
bool IsFilledHandle(Obj handle);
/* These two raise an error unless the handle is filled. */
permsift_group *GroupOf(Obj handle);
UInt DegreeOf(Obj handle);

/* Ends a call on `handle`. The result is `fail` if it was interrupted, and any other failure is a GAP error. */
Obj Finish(Obj handle, permsift_status status, Obj result);
/* The same for a call that filled the handle `made`, which is the result. */
Obj FinishHandle(Obj handle, permsift_status status, Obj made);

UInt Number(Obj number, const char *name, UInt least, UInt most);

/* A buffer is an array of uint32_t. */
Obj NewBuffer(UInt count);
static inline uint32_t *Entries(Obj buffer) { return (uint32_t *)CHARS_STRING(buffer); }
static inline UInt Count(Obj buffer) { return GET_LEN_STRING(buffer) / sizeof(uint32_t); }

/* The entries of a list of positive integers, each less 1. */
Obj PointsBuffer(Obj list);
/* The images of a permutation, up to its largest moved point. */
Obj PermBuffer(Obj perm);
Obj NewPerm(Obj buffer);

#pragma GCC visibility pop

#endif
