/* The kernel module of the GAP package. Each function takes a job from PERMSIFT_Job, makes a handle, asks, and
 * destroys the handle.
 *
 * GAP moves its objects whenever it allocates, so no address is kept across an allocation. It raises errors by
 * longjmp, so nothing is raised while the library runs. An allocation can raise one too: a handle therefore
 * lives in a GAP object, which the garbage collector frees if the function does not get that far. */

#include <gap_all.h>
#include <permsift.h>

static UInt T_HANDLE;
static Obj TypeOfKernelObject;

static Obj TypeOfHandle(Obj handle) {
    (void)handle;
    return TypeOfKernelObject;
}

static permsift_group *GroupOf(Obj handle) { return *(permsift_group **)ADDR_OBJ(handle); }

static void Release(Obj handle) {
    permsift_destroy(GroupOf(handle));
    *(permsift_group **)ADDR_OBJ(handle) = NULL;
}

/* Ends a call. The result is `fail` if it was interrupted, and any other failure is a GAP error. */
static Obj Finish(Obj handle, permsift_status status, Obj result) {
    Release(handle);
    if (status == PERMSIFT_ERROR_INTERRUPTED) return Fail;
    if (status) ErrorQuit("permsift: %s", (Int)permsift_error_message(), 0);
    return result;
}

static Obj NewBuffer(UInt count, UInt size) { return NEW_STRING(count * size); }

static uint32_t *Points(Obj buffer) { return (uint32_t *)CHARS_STRING(buffer); }

static UInt Number(Obj number, const char *name, UInt least, UInt most) {
    if (!IS_NONNEG_INTOBJ(number) || (UInt)INT_INTOBJ(number) < least || (UInt)INT_INTOBJ(number) > most)
        ErrorQuit("permsift: %s is not an integer in the allowed range", (Int)name, 0);
    return INT_INTOBJ(number);
}

static Obj Component(Obj job, const char *name) { return ELM_REC(job, RNamName(name)); }

static UInt Degree(Obj job) {
    return Number(Component(job, "degree"), "the largest moved point", 0, PERMSIFT_MAX_DEGREE);
}

static Obj NewPerm(Obj buffer, UInt degree) {
    Obj perm = degree <= 65536 ? NEW_PERM2(degree) : NEW_PERM4(degree);
    for (UInt i = 0; i < degree; i++) {
        if (IS_PERM2(perm)) ADDR_PERM2(perm)[i] = (UInt2)Points(buffer)[i];
        else ADDR_PERM4(perm)[i] = Points(buffer)[i];
    }
    return perm;
}

/* GAP may store a permutation with any number of fixed points at its end, in either width. */
static permsift_status AddGenerator(Obj handle, Obj perm, Obj buffer, UInt degree) {
    if (!IS_PERM(perm)) ErrorQuit("permsift: a generator is not an internal permutation", 0, 0);
    UInt stored = IS_PERM2(perm) ? DEG_PERM2(perm) : DEG_PERM4(perm);
    UInt len = stored < degree ? stored : degree;
    for (UInt i = 0; i < len; i++)
        Points(buffer)[i] = IS_PERM2(perm) ? CONST_ADDR_PERM2(perm)[i] : CONST_ADDR_PERM4(perm)[i];
    return permsift_add_generator(GroupOf(handle), Points(buffer), len);
}

static bool NoInterrupt(void *user, uint32_t stage, uint64_t done, uint64_t total) {
    (void)user, (void)stage, (void)done, (void)total;
    return !HaveInterrupt();
}

/* Gives the handle the job's group and options. `buffer` has room for `degree` points. */
static permsift_status Load(Obj handle, Obj job, Obj buffer, UInt degree) {
    UInt limit = Number(Component(job, "memoryLimit"), "the option memoryLimit", 0, INT_INTOBJ_MAX);
    UInt threads = Number(Component(job, "threads"), "the option threads", 1, INT_INTOBJ_MAX);
    Obj generators = Component(job, "generators"), base = Component(job, "base");
    UInt count = Number(INTOBJ_INT(LEN_LIST(base)), "the length of the base", 0, degree);
    for (UInt i = 0; i < count; i++) {
        UInt point = Number(ELM_LIST(base, i + 1), "a base point", 1, degree);
        Points(buffer)[i] = (uint32_t)(point - 1);
    }

    permsift_status status = permsift_create((uint32_t)degree, (permsift_group **)ADDR_OBJ(handle));
    if (!status) status = permsift_set_base_prefix(GroupOf(handle), Points(buffer), count);
    if (!status) status = permsift_set_memory_limit(GroupOf(handle), limit);
    if (!status) status = permsift_set_threads(GroupOf(handle), threads);
    if (!status) status = permsift_set_progress(GroupOf(handle), NoInterrupt, NULL);
    for (Int i = 1; !status && i <= LEN_LIST(generators); i++)
        status = AddGenerator(handle, ELM_LIST(generators, i), buffer, degree);
    return status;
}

static Obj NewHandle(void) { return NewBag(T_HANDLE, sizeof(permsift_group *)); }

/* The list of pairs [prime, exponent]. No prime passes the degree. */
static Obj FuncPERMSIFT_ORDER(Obj self, Obj job) {
    (void)self;
    UInt degree = Degree(job);
    Obj handle = NewHandle(), primes = NewBuffer(degree, sizeof(uint32_t));
    Obj exponents = NewBuffer(degree / 2 + 1, sizeof(uint64_t)), factors = NewEmptyPlist();
    size_t count = 0;
    permsift_status status = Load(handle, job, primes, degree);
    if (!status)
        status = permsift_order_factors(GroupOf(handle), Points(primes), (uint64_t *)CHARS_STRING(exponents),
                                        (degree + 1) / 2, &count);
    for (size_t i = 0; !status && i < count; i++) {
        Obj prime = ObjInt_UInt(Points(primes)[i]);
        Obj exponent = ObjInt_UInt8(((const uint64_t *)CONST_CHARS_STRING(exponents))[i]);
        AddList(factors, NewPlistFromArgs(prime, exponent));
    }
    return Finish(handle, status, factors);
}

/* Lists the base without the points of the job's prefix whose basic orbits are trivial. */
static permsift_status ListBase(Obj handle, Obj buffer, UInt degree, Obj base) {
    size_t count = 0;
    permsift_status status = permsift_base(GroupOf(handle), Points(buffer), degree, &count);
    for (size_t level = 0; !status && level < count; level++) {
        uint32_t only_point;
        size_t needed;
        status = permsift_basic_orbit(GroupOf(handle), level, &only_point, 1, &needed);
        if (status != PERMSIFT_ERROR_BUFFER_TOO_SMALL) continue;
        status = PERMSIFT_OK;
        AddList(base, ObjInt_UInt(Points(buffer)[level] + 1));
    }
    return status;
}

/* The pair [base, strong generators]. */
static Obj FuncPERMSIFT_CHAIN(Obj self, Obj job) {
    (void)self;
    UInt degree = Degree(job);
    Obj handle = NewHandle(), buffer = NewBuffer(degree, sizeof(uint32_t));
    Obj base = NewEmptyPlist(), generators = NewEmptyPlist();
    size_t count = 0;
    permsift_status status = Load(handle, job, buffer, degree);
    if (!status) status = ListBase(handle, buffer, degree, base);
    if (!status) status = permsift_strong_generator_count(GroupOf(handle), &count);
    for (size_t i = 0; !status && i < count; i++) {
        if (HaveInterrupt()) status = PERMSIFT_ERROR_INTERRUPTED;
        if (!status) status = permsift_strong_generator(GroupOf(handle), i, Points(buffer), degree);
        if (!status) AddList(generators, NewPerm(buffer, degree));
    }
    return Finish(handle, status, NewPlistFromArgs(base, generators));
}

/* A permutation, or `false` for an empty slot. */
static Obj FuncPERMSIFT_SIGMA(Obj self, Obj job, Obj k, Obj j) {
    (void)self;
    UInt degree = Degree(job), level = Number(k, "<k>", 1, degree) - 1, slot = Number(j, "<j>", 1, degree) - 1;
    Obj handle = NewHandle(), buffer = NewBuffer(degree, sizeof(uint32_t));
    bool present = false;
    permsift_status status = Load(handle, job, buffer, degree);
    if (!status)
        status = permsift_get_sigma(GroupOf(handle), (uint32_t)level, (uint32_t)slot, Points(buffer), degree, &present);
    return Finish(handle, status, present ? NewPerm(buffer, degree) : False);
}

static StructGVarFunc Functions[] = {
    GVAR_FUNC_1ARGS(PERMSIFT_ORDER, job),
    GVAR_FUNC_1ARGS(PERMSIFT_CHAIN, job),
    GVAR_FUNC_3ARGS(PERMSIFT_SIGMA, job, k, j),
    {0},
};

static Int InitKernel(StructInitInfo *module) {
    (void)module;
    Int number = RegisterPackageTNUM("permsift handle", TypeOfHandle);
    if (number < 0) return 1;
    T_HANDLE = number;
    InitMarkFuncBags(T_HANDLE, MarkNoSubBags);
    InitFreeFuncBag(T_HANDLE, Release);
    ImportGVarFromLibrary("TYPE_KERNEL_OBJECT", &TypeOfKernelObject);
    InitHdlrFuncsFromTable(Functions);
    return 0;
}

static Int InitLibrary(StructInitInfo *module) {
    (void)module;
    InitGVarFuncsFromTable(Functions);
    return 0;
}

static StructInitInfo Module = {
    .type = MODULE_DYNAMIC,
    .name = "permsift",
    .initKernel = InitKernel,
    .initLibrary = InitLibrary,
};

StructInitInfo *Init__Dynamic(void) { return &Module; }
