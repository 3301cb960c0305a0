----------------------------- MODULE BChanRemove -----------------------------
\* BChan on the messages 1..L, with a step that removes any one message that is held.
EXTENDS Integers, Sequences
CONSTANTS N, L
VARIABLES in, out, ch, removed
vars == <<in, out, ch, removed>>

Input == [k \in 1..L |-> k]
C == INSTANCE BChan WITH Msg <- 1..L

Init == C!Init /\ removed = {}
Remove == \E k \in 1..Len(ch) :
            /\ ch' = SubSeq(ch, 1, k - 1) \o SubSeq(ch, k + 1, Len(ch))
            /\ removed' = removed \cup {ch[k]}
            /\ UNCHANGED <<in, out>>
SendOrRcv == C!Next /\ UNCHANGED removed

Next == SendOrRcv \/ Remove
Spec == Init /\ [][Next]_vars
NoRemoveSpec == Init /\ [][SendOrRcv]_vars

Inv == Len(ch) <= N /\ SelectSeq(Input, LAMBDA m : m \notin removed) = out \o ch \o in
RefinesBChan == C!Spec
=============================================================================
