--------------------------- MODULE LockFreeRemoval ---------------------------
\* Removal from a lock-free channel, and the count that gives its room back. The slots are
\* one array, and the message in slot k is k + 1. A search for the head or the tail is one
\* step, its last read, since the slots that it passes never change back.
EXTENDS Integers, Sequences, FiniteSets
CONSTANTS Senders, Receivers, Removers, N, L
VARIABLES slot, last, limit, out, wins, th
shared == <<slot, last, limit, out, wins>>
vars == <<shared, th>>

Last == Senders + Receivers + Removers
Threads == 1..Last
NULL == 0
TAKEN == -1
REMOVED == -2

\* An attempt's serial stands for the identity of its object. None has failed, at no slot.
None == [serial |-> 0, earlier |-> 0, target |-> -1]
\* The flag sawFull, and wins, which counts each slot's true results, only record history.
Idle == [pc |-> "idle", at |-> 0, seen |-> None, count |-> 0, head |-> 0, sawFull |-> FALSE]
Init == /\ slot = [k \in 0..L |-> NULL] /\ last = None /\ limit = N /\ out = <<>>
        /\ wins = [k \in 0..L |-> 0] /\ th = [i \in Threads |-> Idle]

First(P(_)) == CHOOSE k \in 0..L : P(k) /\ \A j \in 0..(k - 1) : ~P(j)
pBar == First(LAMBDA k : slot[k] = NULL)
cBar == First(LAMBDA k : slot[k] >= NULL)
chBar == SelectSeq([k \in 1..L |-> slot[k - 1]], LAMBDA m : m > 0)
Tombstones(end) == {k \in 0..(end - 1) : slot[k] = REMOVED}

At(i, label) == th[i].pc = label
Become(i, t) == th' = [th EXCEPT ![i] = t]
Goto(i, to) == Become(i, [th[i] EXCEPT !.pc = to])
Afresh(i, to) == [Idle EXCEPT !.pc = to, !.at = th[i].at, !.sawFull = th[i].sawFull]
Return(i) == Become(i, Idle)

Count(a) == a.earlier + (IF a.target >= 0 /\ slot[a.target] = REMOVED THEN 1 ELSE 0)
Complete(k) == slot' = IF k >= 0 /\ slot[k] > 0 THEN [slot EXCEPT ![k] = REMOVED] ELSE slot
ReadLast(i, at, to) == At(i, at) /\ Become(i, [th[i] EXCEPT !.pc = to, !.seen = last])

Send(i) == /\ At(i, "idle") /\ pBar < L /\ UNCHANGED shared
           /\ Become(i, [Idle EXCEPT !.pc = "p1", !.sawFull = (Len(chBar) = N)])
p1(i) == At(i, "p1") /\ Become(i, [th[i] EXCEPT !.pc = "room", !.at = pBar])
Room(i) == At(i, "room") /\ Goto(i, IF th[i].at < limit THEN "p2" ELSE "readC")
OldLimit(i) == Senders > 1 /\ At(i, "room") /\ Goto(i, "readC")
Measured(i, k) == Become(i, [Afresh(i, "raise") EXCEPT !.count = k])
\* The hint c may be any sequence that the head has had.
ReadC(i) == /\ At(i, "readC")
            /\ \E k \in 0..cBar : IF th[i].at < k + N THEN Measured(i, k) ELSE Goto(i, "lastBefore")
CountBefore(i) == /\ At(i, "countBefore")
                  /\ Become(i, [Afresh(i, "seek") EXCEPT !.count = Count(th[i].seen)])
Seek(i) == At(i, "seek") /\ Become(i, [th[i] EXCEPT !.pc = "lastAfter", !.head = cBar])
CountAfter(i) == /\ At(i, "countAfter")
                 /\ IF Count(th[i].seen) = th[i].count
                    THEN Measured(i, th[i].head - Cardinality(Tombstones(th[i].head)) + th[i].count)
                    ELSE Become(i, Afresh(i, "lastBefore"))
\* The store is left out if the limit would not grow, and it may be lost behind another.
Raise(i) == /\ At(i, "raise") /\ limit' \in {limit, th[i].count + N}
            /\ IF th[i].at < th[i].count + N THEN Become(i, Afresh(i, "p2")) ELSE Return(i)
            /\ UNCHANGED <<slot, last, out, wins>>
p2(i) == /\ At(i, "p2") /\ UNCHANGED <<last, limit, out, wins>>
         /\ IF slot[th[i].at] # NULL
            THEN Become(i, [th[i] EXCEPT !.pc = "p1", !.at = 0]) /\ slot' = slot
            ELSE IF th[i].at = L THEN Return(i) /\ slot' = slot
            ELSE /\ slot' = [slot EXCEPT ![th[i].at] = th[i].at + 1]
                 /\ th' = [j \in Threads |->
                             IF j = i THEN Idle
                             ELSE IF j <= Senders /\ ~At(j, "idle") /\ Len(chBar) + 1 = N
                             THEN [th[j] EXCEPT !.sawFull = TRUE] ELSE th[j]]
Sending(i) == \/ /\ \/ p1(i) \/ Room(i) \/ OldLimit(i) \/ ReadC(i)
                    \/ ReadLast(i, "lastBefore", "countBefore") \/ CountBefore(i) \/ Seek(i)
                    \/ ReadLast(i, "lastAfter", "countAfter") \/ CountAfter(i)
                 /\ UNCHANGED shared
              \/ Raise(i) \/ p2(i)

Receive(i) == At(i, "idle") /\ Goto(i, "c1") /\ UNCHANGED shared
c1(i) == /\ At(i, "c1") /\ UNCHANGED shared
         /\ IF slot[cBar] = NULL THEN Return(i) ELSE Become(i, [Idle EXCEPT !.pc = "c2", !.at = cBar])
c2(i) == /\ At(i, "c2") /\ UNCHANGED <<last, limit, wins>>
         /\ IF slot[th[i].at] > 0
            THEN /\ slot' = [slot EXCEPT ![th[i].at] = TAKEN]
                 /\ out' = Append(out, slot[th[i].at]) /\ Return(i)
            ELSE Become(i, [Idle EXCEPT !.pc = "c1"]) /\ UNCHANGED <<slot, out>>
Receiving(i) == c1(i) \/ c2(i)

\* A call begins as a cursor shows its message.
Remove(i) == /\ At(i, "idle") /\ UNCHANGED shared
             /\ \E k \in 0..L : slot[k] > 0 /\ Become(i, [Idle EXCEPT !.pc = "readLast", !.at = k])
Help(i) == /\ At(i, "help") /\ Complete(th[i].seen.target) /\ Goto(i, "look")
           /\ UNCHANGED <<last, limit, out, wins>>
Look(i) == At(i, "look") /\ IF slot[th[i].at] > 0 THEN Goto(i, "countLast") ELSE Return(i)
CountLast(i) == /\ At(i, "countLast")
                /\ Become(i, [th[i] EXCEPT !.pc = "announce", !.count = Count(th[i].seen)])
Announce(i) == /\ At(i, "announce") /\ UNCHANGED <<slot, limit, out, wins>>
               /\ IF last.serial = th[i].seen.serial
                  THEN /\ last' = [serial |-> last.serial + 1, earlier |-> th[i].count,
                                   target |-> th[i].at]
                       /\ Become(i, Afresh(i, "bury"))
                  ELSE last' = last /\ Become(i, Afresh(i, "readLast"))
Bury(i) == /\ At(i, "bury") /\ Complete(th[i].at) /\ Goto(i, "result")
           /\ UNCHANGED <<last, limit, out, wins>>
Result(i) == /\ At(i, "result") /\ Return(i) /\ UNCHANGED <<slot, last, limit, out>>
             /\ wins' = IF slot[th[i].at] = REMOVED THEN [wins EXCEPT ![th[i].at] = @ + 1] ELSE wins
Removing(i) == \/ (ReadLast(i, "readLast", "help") \/ Look(i) \/ CountLast(i)) /\ UNCHANGED shared
               \/ Help(i) \/ Announce(i) \/ Bury(i) \/ Result(i)

Begin(i) == IF i <= Senders THEN Send(i) ELSE IF i <= Senders + Receivers THEN Receive(i) ELSE Remove(i)
GoOn(i) == Sending(i) \/ Receiving(i) \/ Removing(i)
Next == \E i \in Threads : Begin(i) \/ GoOn(i)
Spec == Init /\ [][Next]_vars

\* Lock-freedom: one thread goes on with its call, and any of the others may stop for ever.
Ends(i) == ~At(i, "idle") ~> At(i, "idle")
OneSenderSpec == Spec /\ WF_vars(GoOn(1))
OneReceiverSpec == Spec /\ WF_vars(GoOn(Senders + 1))
OneRemoverSpec == Spec /\ WF_vars(GoOn(Last))
SenderEnds == Ends(1)
ReceiverEnds == Ends(Senders + 1)
RemoverEnds == Ends(Last)

R == INSTANCE BChanRemove WITH in <- [k \in 1..(L - pBar) |-> pBar + k], ch <- chBar,
                               removed <- {k + 1 : k \in Tombstones(L)}
RefinesBChanRemove == R!Spec
RefinesBChan == R!RefinesBChan

Bounded == [](Len(chBar) <= N)
Counted == [](Count(last) = Cardinality(Tombstones(L)))
Announcers(k) == {i \in Threads : th[i].pc \in {"bury", "result"} /\ th[i].at = k}
OneWinner == [](\A k \in 0..L : IF slot[k] = REMOVED THEN wins[k] + Cardinality(Announcers(k)) = 1
                                                     ELSE wins[k] = 0)
Truthful == [][\A i \in Threads : th'[i].pc = "idle" =>
                 /\ At(i, "raise") => th[i].sawFull
                 /\ At(i, "c1") => chBar = <<>>
                 /\ At(i, "look") \/ At(i, "result") => slot[th[i].at] < NULL]_vars
=============================================================================
