------------------------------ MODULE LossyBChan ------------------------------
\* BChan on the messages 1..L, where a send to a full channel drops a message in the same step:
\* the oldest if Oldest is TRUE, and otherwise the one being sent.
EXTENDS Integers, Sequences
CONSTANTS N, L, Oldest
VARIABLES in, out, ch, dropped
vars == <<in, out, ch, dropped>>

Input == [k \in 1..L |-> k]
C == INSTANCE BChan WITH Msg <- 1..L

Init == C!Init /\ dropped = <<>>
Drop == /\ in # <<>> /\ Len(ch) = N
        /\ ch' = IF Oldest THEN Append(Tail(ch), Head(in)) ELSE ch
        /\ dropped' = Append(dropped, IF Oldest THEN Head(ch) ELSE Head(in))
        /\ in' = Tail(in)
        /\ UNCHANGED out

Next == (C!Next /\ UNCHANGED dropped) \/ Drop
Spec == Init /\ [][Next]_vars

IsDropped(m) == \E k \in 1..Len(dropped) : dropped[k] = m
\* At most N are held, and each message is in one place and in its order.
Inv == /\ Len(ch) <= N
       /\ SelectSeq(Input, LAMBDA m : ~IsDropped(m)) = out \o ch \o in
       /\ SelectSeq(Input, IsDropped) = dropped
DropsOnlyWhenFull == [][dropped' # dropped => Len(ch) = N]_vars
RefinesBChan == C!Spec
=============================================================================
