------------------------------ MODULE LockFree ------------------------------
\* The try forms and close of LockFreeChannels, with a step for each shared access.
\* A message gets its number as it is stored.
EXTENDS Integers, Sequences
CONSTANTS Senders, Receivers, N, L, Stride
VARIABLES slot, link, back, front, p, c, limit, sent, out, th
shared == <<slot, link, back, front, p, c, limit, sent, out>>
vars == <<shared, th>>

Threads == 1..(Senders + Receivers)
Segments == 0..(L \div Stride)
Slots == 0..((L \div Stride + 1) * Stride - 1)

\* What a slot or a link holds, if not a message. A link that is TAKEN has been cut.
NULL == 0
TAKEN == -1
END == -2
LINKED == -3

Fresh(to, closing) == [pc |-> to, seg |-> 0, at |-> 0, from |-> 0, head |-> 0,
                       closing |-> closing, looking |-> FALSE]
Init == /\ slot = [k \in Slots |-> NULL] /\ link = [k \in Segments |-> NULL]
        /\ back = 0 /\ front = 0 /\ p = 0 /\ c = 0 /\ limit = N /\ sent = 0 /\ out = <<>>
        /\ th = [i \in Threads |-> Fresh("idle", FALSE)]

First(P(_)) == CHOOSE k \in 0..L : P(k) /\ \A j \in 0..(k - 1) : ~P(j)
pBar == First(LAMBDA k : slot[k] \in {NULL, END})
cBar == First(LAMBDA k : slot[k] # TAKEN)

At(i, label) == th[i].pc = label
Become(i, t) == th' = [th EXCEPT ![i] = t]
Goto(i, to) == Become(i, [th[i] EXCEPT !.pc = to])
Retry(i) == Become(i, Fresh("begin", th[i].closing))
Return(i) == Become(i, Fresh("idle", FALSE))

\* A thread looks for the tail at (seg, at), and for the head at (from, head).
\* The link stands for the slot after a segment's last.
AtEnd(g, k) == k = (g + 1) * Stride
Item(g, k) == IF AtEnd(g, k) THEN link[g] ELSE slot[k]
Put(g, k, x) == IF AtEnd(g, k) THEN link' = [link EXCEPT ![g] = x] /\ slot' = slot
                               ELSE slot' = [slot EXCEPT ![k] = x] /\ link' = link
AtTail(i) == Item(th[i].seg, th[i].at)
AtHead(i) == Item(th[i].from, th[i].head)
Nearest(g, x) == IF x < g * Stride THEN g * Stride
                 ELSE IF x > (g + 1) * Stride THEN (g + 1) * Stride ELSE x
Help(g) == /\ back' = (IF back = g THEN back + 1 ELSE back)
           /\ UNCHANGED <<slot, link, front, p, c, limit, sent, out>>

\* The search for the head. Whoever finds the front segment spent moves on from it.
Again(i) == IF th[i].looking THEN Return(i)
            ELSE Become(i, [th[i] EXCEPT !.from = 0, !.head = 0,
                                         !.pc = IF i <= Senders THEN "seek" ELSE "begin"])
ReadFront(i, at, to) == At(i, at) /\ Become(i, [th[i] EXCEPT !.pc = to, !.from = front])
StartAtC(i, at, to) ==
  At(i, at) /\ Become(i, [th[i] EXCEPT !.pc = to, !.head = Nearest(th[i].from, c)])
LookForHead(i, found) ==
  CASE AtHead(i) = LINKED -> Goto(i, "moveBack")
    [] AtHead(i) = TAKEN -> (IF AtEnd(th[i].from, th[i].head) THEN Again(i)
                             ELSE Become(i, [th[i] EXCEPT !.head = @ + 1]))
    [] OTHER -> found
MoveBack(i) == At(i, "moveBack") /\ Help(th[i].from) /\ Goto(i, "moveFront")
MoveFront(i) == /\ At(i, "moveFront")
                /\ IF front = th[i].from THEN front' = front + 1 /\ Goto(i, "cut")
                                         ELSE front' = front /\ Again(i)
                /\ UNCHANGED <<slot, link, back, p, c, limit, sent, out>>
Cut(i) == /\ At(i, "cut") /\ Put(th[i].from, th[i].head, TAKEN) /\ Again(i)
          /\ UNCHANGED <<back, front, p, c, limit, sent, out>>
Leaving(i) == MoveBack(i) \/ MoveFront(i) \/ Cut(i)

Send(i) == At(i, "idle") /\ sent < L /\ Become(i, Fresh("begin", FALSE)) /\ UNCHANGED shared
Close(i) == At(i, "idle") /\ Become(i, Fresh("begin", TRUE)) /\ UNCHANGED shared
ReadBack(i) == At(i, "begin") /\ Become(i, [th[i] EXCEPT !.pc = "hint", !.seg = back])
StartAtP(i) == At(i, "hint") /\ Become(i, [th[i] EXCEPT !.pc = "p1", !.at = Nearest(th[i].seg, p)])
p1(i) == /\ At(i, "p1")
         /\ CASE AtTail(i) = END -> Return(i)
              [] AtTail(i) = NULL -> Goto(i, IF th[i].closing THEN "p2" ELSE "room")
              [] AtTail(i) = LINKED -> Goto(i, "advance")
              [] OTHER -> IF AtEnd(th[i].seg, th[i].at) THEN Retry(i)
                          ELSE Become(i, [th[i] EXCEPT !.at = @ + 1])
Advance(i) == At(i, "advance") /\ Help(th[i].seg) /\ Retry(i)
Room(i) == At(i, "room") /\ Goto(i, IF th[i].at < limit THEN "p2" ELSE "readC")
Fits(i, k) == th[i].at < k + N
ToRaise(i, k) == Become(i, [th[i] EXCEPT !.pc = "raise", !.from = 0, !.head = k])
Measure(i, k) == At(i, "readC") /\ IF Fits(i, k) THEN ToRaise(i, k) ELSE Goto(i, "seek")
Count(i) == /\ At(i, "count")
            /\ LookForHead(i, IF Fits(i, th[i].head) THEN ToRaise(i, th[i].head) ELSE Return(i))
Raised(i) == At(i, "raise") /\ Become(i, [th[i] EXCEPT !.pc = "p2", !.head = 0])
Raise(i) == /\ Raised(i) /\ limit' = th[i].head + N
            /\ UNCHANGED <<slot, link, back, front, p, c, sent, out>>
\* One compare-and-set: of END, of a new segment, or of a message.
p2(i) == LET Cas(x) == Put(th[i].seg, th[i].at, x) IN
         /\ At(i, "p2")
         /\ IF AtTail(i) # NULL THEN Retry(i) /\ UNCHANGED <<slot, link, sent>>
            ELSE IF th[i].closing THEN Cas(END) /\ Return(i) /\ sent' = sent
            ELSE IF sent = L THEN Return(i) /\ UNCHANGED <<slot, link, sent>>
            ELSE IF AtEnd(th[i].seg, th[i].at) THEN Cas(LINKED) /\ Retry(i) /\ sent' = sent
            ELSE Cas(sent + 1) /\ Goto(i, "p3") /\ sent' = sent + 1
         /\ UNCHANGED <<back, front, p, c, limit, out>>
p3(i) == /\ At(i, "p3") /\ p' = th[i].at + 1 /\ Return(i)
         /\ UNCHANGED <<slot, link, back, front, c, limit, sent, out>>
\* The hints are not volatile. A read may give an old value, and by Hints no c was ever past cBar.
\* A store may be ordered before another thread's, and so never be the newest.
WeakHints(i) == \/ \E k \in 0..cBar : Measure(i, k)
                \/ /\ Senders > 1
                   /\ \/ At(i, "room") /\ Goto(i, "readC")
                      \/ Raised(i)
                      \/ At(i, "p3") /\ Return(i)
Sending(i) == \/ /\ \/ ReadBack(i) \/ StartAtP(i) \/ p1(i) \/ Room(i) \/ Measure(i, c)
                    \/ ReadFront(i, "seek", "rehint") \/ StartAtC(i, "rehint", "count") \/ Count(i)
                    \/ WeakHints(i)
                 /\ UNCHANGED shared
              \/ Advance(i) \/ Leaving(i) \/ Raise(i) \/ p2(i) \/ p3(i)

Receive(i) == At(i, "idle") /\ Goto(i, "begin") /\ UNCHANGED shared
c1(i) == At(i, "c1") /\ LookForHead(i, IF AtHead(i) > 0 THEN Goto(i, "c2") ELSE Return(i))
c2(i) == /\ At(i, "c2")
         /\ IF AtHead(i) = TAKEN THEN Retry(i) /\ UNCHANGED <<slot, link, out>>
            ELSE Put(th[i].from, th[i].head, TAKEN) /\ out' = Append(out, AtHead(i)) /\ Goto(i, "c3")
         /\ UNCHANGED <<back, front, p, c, limit, sent>>
c3(i) == /\ At(i, "c3") /\ c' = th[i].head + 1 /\ Return(i)
         /\ UNCHANGED <<slot, link, back, front, p, limit, sent, out>>
c3Overtaken(i) == Receivers > 1 /\ At(i, "c3") /\ Return(i)
Receiving(i) == \/ /\ \/ ReadFront(i, "begin", "hint") \/ StartAtC(i, "hint", "c1") \/ c1(i)
                      \/ c3Overtaken(i)
                   /\ UNCHANGED shared
                \/ Leaving(i) \/ c2(i) \/ c3(i)

Next == \E i \in Threads : IF i <= Senders THEN Send(i) \/ Close(i) \/ Sending(i)
                                           ELSE Receive(i) \/ Receiving(i)
Spec == Init /\ [][Next]_vars
FairSpec == Spec /\ \A i \in Threads :
              IF i <= Senders THEN WF_vars(Sending(i)) ELSE WF_vars(Receive(i) \/ Receiving(i))

\* Batches, waiters and size also look for the head outside any try, and help on the way.
Look(i) == /\ At(i, "idle") /\ link[front] = LINKED /\ cBar >= (front + 1) * Stride
           /\ Become(i, [th[i] EXCEPT !.pc = "moveBack", !.from = front,
                                      !.head = (front + 1) * Stride, !.looking = TRUE])
           /\ UNCHANGED shared
LookingSpec == Init /\ [][Next \/ \E i \in Threads : Look(i)]_vars

\* Lock-freedom: one thread goes on with its call, and any of the others may stop for ever.
Last == Senders + Receivers
OneSenderSpec == Spec /\ WF_vars(Sending(1))
OneReceiverSpec == Spec /\ WF_vars(Receiving(Last))
SenderEnds == ~At(1, "idle") ~> At(1, "idle")
ReceiverEnds == ~At(Last, "idle") ~> At(Last, "idle")

chBar == [k \in 1..(pBar - cBar) |-> slot[cBar + k - 1]]
C == INSTANCE BChan WITH Msg <- 1..L, Input <- [k \in 1..L |-> k],
                         in <- [k \in 1..(L - sent) |-> sent + k], ch <- chBar
RefinesBChan == C!Spec
RefinesFairBChan == C!FairSpec

Hints == p <= pBar /\ c <= cBar /\ limit - N <= cBar
Closed == (\E k \in Slots : slot[k] = END) \/ (\E k \in Segments : link[k] = END)
StaysClosed == [][Closed => Closed' /\ pBar' = pBar]_vars
Truthful == [][\A i \in Threads : th'[i].pc = "idle" =>
                 /\ At(i, "count") => pBar - cBar = N
                 /\ At(i, "c1") => pBar = cBar
                 /\ At(i, "p1") => Closed]_vars
=============================================================================
