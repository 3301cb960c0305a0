---------------------------- MODULE TwoProcBakery ----------------------------
\* Problem 7.20: a bakery for two processes whose tickets go round 1, 2, 3. Any
\* two different tickets are neighbours on that circle, so they are still ordered.
EXTENDS Integers
VARIABLES num, flag, seen, pc
vars == <<num, flag, seen, pc>>
Procs == {1, 2}
Step(i, from, to) == pc[i] = from /\ pc' = [pc EXCEPT ![i] = to]

Init == /\ num = [i \in Procs |-> 0] /\ flag = [i \in Procs |-> FALSE]
        /\ seen = [i \in Procs |-> 0] /\ pc = [i \in Procs |-> "ncs"]

After(ticket) == (ticket % 3) + 1
MayPass(i, j) == num[j] = 0 \/ num[j] = After(num[i]) \/ (num[j] = num[i] /\ i < j)

ncs(i)  == Step(i, "ncs", "e1") /\ UNCHANGED <<num, flag, seen>>
e1(i)   == Step(i, "e1", "e2") /\ flag' = [flag EXCEPT ![i] = TRUE] /\ UNCHANGED <<num, seen>>
e2(i)   == Step(i, "e2", "e3") /\ seen' = [seen EXCEPT ![i] = num[3 - i]] /\ UNCHANGED <<num, flag>>
e3(i)   == /\ Step(i, "e3", "e4")
           /\ num' = [num EXCEPT ![i] = After(seen[i])]
           /\ seen' = [seen EXCEPT ![i] = 0]
           /\ UNCHANGED flag
e4(i)   == Step(i, "e4", "w1") /\ flag' = [flag EXCEPT ![i] = FALSE] /\ UNCHANGED <<num, seen>>
w1(i)   == Step(i, "w1", "w2") /\ ~flag[3 - i] /\ UNCHANGED <<num, flag, seen>>
w2(i)   == Step(i, "w2", "cs") /\ MayPass(i, 3 - i) /\ UNCHANGED <<num, flag, seen>>
cs(i)   == Step(i, "cs", "exit") /\ UNCHANGED <<num, flag, seen>>
exit(i) == Step(i, "exit", "ncs") /\ num' = [num EXCEPT ![i] = 0] /\ UNCHANGED <<flag, seen>>

Proc(i) == ncs(i) \/ e1(i) \/ e2(i) \/ e3(i) \/ e4(i) \/ w1(i) \/ w2(i) \/ cs(i) \/ exit(i)
Next == \E i \in Procs : Proc(i)
Spec == Init /\ [][Next]_vars
FairSpec == Spec /\ \A i \in Procs : WF_vars(pc[i] # "ncs" /\ Proc(i))

TypeOK == /\ num \in [Procs -> 0..3] /\ flag \in [Procs -> BOOLEAN] /\ seen \in [Procs -> 0..3]
          /\ pc \in [Procs -> {"ncs", "e1", "e2", "e3", "e4", "w1", "w2", "cs", "exit"}]
InCS(i) == pc[i] = "cs"
MutualExclusion == ~(InCS(1) /\ InCS(2))

DeadlockFree == (\E i \in Procs : pc[i] = "e1") ~> (\E i \in Procs : InCS(i))
StarvationFree == \A i \in Procs : (pc[i] = "e1") ~> InCS(i)
FCFS == \A i, j \in Procs :
          [](pc[i] \in {"w1", "w2"} /\ pc[j] = "ncs" /\ []~InCS(i) => []~InCS(j))
=============================================================================
