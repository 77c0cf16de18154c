# GAP's side of the benchmark. It speaks the protocol of timer/timer.h.
#
# The driver calls Tasks.NAME(job). The record `job` holds the task's options, the generators as
# `group`, and any other input.

SetPrintFormattingStatus("*stdout*", false);

# An input file sets the variable Input.
Input := fail;
ReadInput := function(path)
    Read(path);
    return Input;
end;

Residue := number -> number mod 4294967291;

NewGroup := job -> Group(job.group, ());

# One run is answer(work(prepare())), and only `work` is timed. The rule for repeats is the timer's.
Measure := function(job, operations, prepare, work, answer)
    local times, began, input, start, result, spent;
    # A new process would pay for the first use of each page of its heap.
    Perform([1 .. 400], i -> ListWithIdenticalEntries(30000, 0));
    times := [];
    began := NanosecondsSinceEpoch();
    repeat
        input := prepare();
        if times = [] then Print("ready ", operations, "\n"); fi;
        start := NanosecondsSinceEpoch();
        result := work(input);
        Add(times, NanosecondsSinceEpoch() - start);
        if Length(times) = 1 then
            Print("first\n");
            Print("answer ", answer(result), "\n");
        fi;
        spent := (NanosecondsSinceEpoch() - began) / 10^6;
    until Length(times) = 10000 or spent >= 5 * job.budget_ms
        or (Length(times) >= 5 and spent >= job.budget_ms);
    Sort(times);
    Print("runs ", Length(times), "\n");
    Print("median_ns ", Float(times[QuoInt(Length(times) + 1, 2)] / operations), "\n");
end;

# Times `shortcut` and then Size, on a new group each time.
MeasureOrder := function(job, shortcut)
    Measure(job, 1, {} -> job, function(job)
        local group;
        group := NewGroup(job);
        shortcut(group);
        return Size(group);
    end, Residue);
end;

Tasks := rec();

Tasks.order := function(job)
    MeasureOrder(job, Ignore);
end;

Tasks.giant_order := function(job)
    MeasureOrder(job, group -> IsNaturalSymmetricGroup(group) or IsNaturalAlternatingGroup(group));
end;

# The chain of the package genss is not proved, so its order is a value and no answer.
Tasks.genss_order := function(job)
    SetInfoLevel(ValueGlobal("InfoOrb"), 0);
    SetInfoLevel(ValueGlobal("InfoGenSS"), 0);
    Measure(job, 1, {} -> job, job -> Size(ValueGlobal("StabilizerChain")(NewGroup(job))), function(order)
        Print("residue ", Residue(order), "\n");
        return "unproved";
    end);
end;

Tasks.incremental := function(job)
    Measure(job, 1, {} -> job.group, function(generators)
        local group, generator;
        group := Group(());
        for generator in generators do
            if not generator in group then group := ClosureGroup(group, generator); fi;
        od;
        return Size(group);
    end, Residue);
end;

Tasks.contains := function(job)
    local group;
    group := NewGroup(job);
    Size(group);
    Measure(job, Length(job.input), {} -> group, function(group)
        local members, perm;
        members := 0;
        for perm in job.input do
            if perm in group then members := members + 1; fi;
        od;
        return members;
    end, IdFunc);
end;

# A function that makes new groups, which know their chain and order and nothing more.
GroupMaker := function(job)
    local chain;
    chain := StabChainMutable(NewGroup(job));
    return function()
        local group;
        group := NewGroup(job);
        SetStabChainMutable(group, CopyStabChain(chain));
        Size(group);
        return group;
    end;
end;

# A run finds the order of subgroup(group, input) for each of `inputs()`, which is not timed.
MeasureSubgroups := function(job, make, inputs, subgroup)
    Measure(job, Length(inputs()), {} -> [make(), inputs()],
        given -> List(given[2], input -> Size(subgroup(given[1], input))),
        orders -> Residue(Sum(orders)));
end;

# A set of points arrives as a cycle through them.
SetsOf := job -> List(job.input, MovedPoints);

Tasks.pointwise_stabilizer := function(job)
    MeasureSubgroups(job, GroupMaker(job), {} -> SetsOf(job), {group, set} -> Stabilizer(group, set, OnTuples));
end;

Tasks.normal_closure := function(job)
    MeasureSubgroups(job, GroupMaker(job), {} -> job.input,
        {group, member} -> NormalClosure(group, SubgroupNC(group, [member])));
end;

Tasks.derived_subgroup := function(job)
    MeasureSubgroups(job, GroupMaker(job), {} -> [()], {group, unused} -> DerivedSubgroup(group));
end;

# The action on the cycles of the input, or the group mapped to itself if that is the identity.
Tasks.homomorphism := function(job)
    local blocks;
    blocks := Set(Cycles(job.input[1], [1 .. job.degree]), Set);
    MeasureSubgroups(job, GroupMaker(job), {} -> job.input, function(group, input)
        local hom;
        if input = () then
            hom := GroupHomomorphismByImages(group, group, job.group, job.group);
        else
            hom := ActionHomomorphism(group, blocks, OnSets, "surjective");
        fi;
        Size(Kernel(hom));
        return PreImage(hom, Stabilizer(Image(hom), 1));
    end);
end;

Tasks.set_stabilizer := function(job)
    MeasureSubgroups(job, GroupMaker(job), {} -> SetsOf(job), {group, set} -> Stabilizer(group, set, OnSets));
end;

Tasks.centralizer := function(job)
    MeasureSubgroups(job, GroupMaker(job), {} -> job.input, Centralizer);
end;

Tasks.intersection := function(job)
    local make, conjugate;
    make := GroupMaker(job);
    conjugate := function(perm)
        local group;
        group := make() ^ perm;
        StabChainMutable(group);
        return group;
    end;
    MeasureSubgroups(job, make, {} -> List(job.input, conjugate), Intersection);
end;

Tasks.minimal_image := function(job)
    local sets;
    sets := SetsOf(job);
    Measure(job, Length(sets), {} -> NewGroup(job),
        group -> List(sets, set -> Minimum(Orbit(group, set, OnSets))),
        images -> Residue(ValuePol(Reversed(Concatenation(images)), job.degree + 1)));
end;

Tasks.random_element := function(job)
    local group;
    group := NewGroup(job);
    Size(group);
    Measure(job, job.count, {} -> group, group -> List([1 .. job.count], i -> Random(group)),
        members -> Number(members, member -> member in group));
end;

Tasks.first_word := function(job)
    Measure(job, 1, {} -> job,
        job -> PreImagesRepresentative(EpimorphismFromFreeGroup(Group(job.group)), job.input[1]), word -> 1);
end;

Tasks.word := function(job)
    local map, find, words;
    map := EpimorphismFromFreeGroup(Group(job.group));
    find := members -> List(members, member -> PreImagesRepresentative(map, member));
    words := find(job.input);
    Print("length ", Float(Sum(words, Length) / Length(words)), "\n");
    Measure(job, Length(words), {} -> job.input, find,
        words -> Number([1 .. Length(words)], i -> words[i] ^ map = job.input[i]));
end;
