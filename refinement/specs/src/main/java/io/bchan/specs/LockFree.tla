------------------------------ MODULE LockFree ------------------------------
\* The try forms and close of LockFreeChannels, with a step for each shared access.
\* A message gets its number as it is stored. Not checked with TLC.
EXTENDS Integers, Sequences
CONSTANTS Senders, Receivers, N, L, Stride
VARIABLES slot, link, back, front, p, c, limit, sent, out, th
shared == <<slot, link, back, front, p, c, limit, sent, out>>
vars == <<shared, th>>

Threads == 1..(Senders + Receivers)
Segments == 0..(L \div Stride)
Places == 0..((L \div Stride + 1) * Stride - 1)

\* What a slot or a link holds, if not a message. A link that is TAKEN has been cut.
NULL == 0
TAKEN == -1
END == -2
LINKED == -3

Fresh(to, closing) == [pc |-> to, seg |-> 0, at |-> 0, head |-> 0, closing |-> closing]
Init == /\ slot = [k \in Places |-> NULL] /\ link = [k \in Segments |-> NULL]
        /\ back = 0 /\ front = 0 /\ p = 0 /\ c = 0 /\ limit = N /\ sent = 0 /\ out = <<>>
        /\ th = [i \in Threads |-> Fresh("idle", FALSE)]

At(i, label) == th[i].pc = label
Become(i, t) == th' = [th EXCEPT ![i] = t]
Goto(i, to) == Become(i, [th[i] EXCEPT !.pc = to])
Retry(i) == Become(i, Fresh("begin", th[i].closing))
Return(i) == Become(i, Fresh("idle", FALSE))
Onward(i) == Become(i, [th[i] EXCEPT !.at = @ + 1])

\* The link stands for the slot after a segment's last.
AtEnd(i) == th[i].at = (th[i].seg + 1) * Stride
Item(i) == IF AtEnd(i) THEN link[th[i].seg] ELSE slot[th[i].at]
Put(i, x) == IF AtEnd(i) THEN link' = [link EXCEPT ![th[i].seg] = x] /\ slot' = slot
                         ELSE slot' = [slot EXCEPT ![th[i].at] = x] /\ link' = link
Clamp(x, lo, hi) == IF x < lo THEN lo ELSE IF x > hi THEN hi ELSE x

Begin(i, s) == At(i, "begin") /\ Become(i, [th[i] EXCEPT !.pc = "hint", !.seg = s])
Hint(i, x, to) == LET base == th[i].seg * Stride IN
  At(i, "hint") /\ Become(i, [th[i] EXCEPT !.pc = to, !.at = Clamp(x, base, base + Stride)])
Help(i) == /\ At(i, "moveBack")
           /\ back' = (IF back = th[i].seg THEN back + 1 ELSE back)
           /\ UNCHANGED <<slot, link, front, p, c, limit, sent, out>>

Send(i) == At(i, "idle") /\ sent < L /\ Become(i, Fresh("begin", FALSE)) /\ UNCHANGED shared
Close(i) == At(i, "idle") /\ Become(i, Fresh("begin", TRUE)) /\ UNCHANGED shared
p1(i) == /\ At(i, "p1")
         /\ CASE Item(i) = END -> Return(i)
              [] Item(i) = NULL -> Goto(i, IF th[i].closing THEN "p2" ELSE "room")
              [] Item(i) = LINKED -> Goto(i, "moveBack")
              [] OTHER -> IF AtEnd(i) THEN Retry(i) ELSE Onward(i)
Room(i) == At(i, "room") /\ Goto(i, IF th[i].at < limit THEN "p2" ELSE "readC")
ReadC(i) == /\ At(i, "readC")
            /\ Become(i, [th[i] EXCEPT !.head = c,
                                       !.pc = IF th[i].at < c + N THEN "raise" ELSE "count"])
Count(i) == /\ At(i, "count")
            /\ IF slot[th[i].head] = TAKEN THEN Become(i, [th[i] EXCEPT !.head = @ + 1])
               ELSE IF th[i].at < th[i].head + N THEN Goto(i, "raise") ELSE Return(i)
Raise(i) == /\ At(i, "raise") /\ limit' = th[i].head + N
            /\ Become(i, [th[i] EXCEPT !.pc = "p2", !.head = 0])
            /\ UNCHANGED <<slot, link, back, front, p, c, sent, out>>
\* One compare-and-set: of END, of a new segment, or of a message.
p2(i) == /\ At(i, "p2")
         /\ IF Item(i) # NULL THEN Retry(i) /\ UNCHANGED <<slot, link, sent>>
            ELSE IF th[i].closing THEN Put(i, END) /\ Return(i) /\ sent' = sent
            ELSE IF sent = L THEN Return(i) /\ UNCHANGED <<slot, link, sent>>
            ELSE IF AtEnd(i) THEN Put(i, LINKED) /\ Retry(i) /\ sent' = sent
            ELSE Put(i, sent + 1) /\ Goto(i, "p3") /\ sent' = sent + 1
         /\ UNCHANGED <<back, front, p, c, limit, out>>
p3(i) == /\ At(i, "p3") /\ p' = th[i].at + 1 /\ Return(i)
         /\ UNCHANGED <<slot, link, back, front, c, limit, sent, out>>
Sending(i) == \/ /\ Begin(i, back) \/ Hint(i, p, "p1") \/ p1(i) \/ Room(i) \/ ReadC(i) \/ Count(i)
                 /\ UNCHANGED shared
              \/ Help(i) /\ Retry(i)
              \/ Raise(i) \/ p2(i) \/ p3(i)

Receive(i) == At(i, "idle") /\ Goto(i, "begin") /\ UNCHANGED shared
c1(i) == /\ At(i, "c1")
         /\ CASE Item(i) \in {NULL, END} -> Return(i)
              [] Item(i) = LINKED -> Goto(i, "moveBack")
              [] Item(i) = TAKEN -> (IF AtEnd(i) THEN Retry(i) ELSE Onward(i))
              [] OTHER -> Goto(i, "c2")
MoveFront(i) == /\ At(i, "moveFront")
                /\ IF front = th[i].seg THEN front' = front + 1 /\ Goto(i, "cut")
                                        ELSE front' = front /\ Retry(i)
                /\ UNCHANGED <<slot, link, back, p, c, limit, sent, out>>
Cut(i) == At(i, "cut") /\ Put(i, TAKEN) /\ Retry(i) /\ UNCHANGED <<back, front, p, c, limit, sent, out>>
c2(i) == /\ At(i, "c2")
         /\ IF Item(i) = TAKEN THEN Retry(i) /\ UNCHANGED <<slot, link, out>>
                               ELSE Put(i, TAKEN) /\ out' = Append(out, Item(i)) /\ Goto(i, "c3")
         /\ UNCHANGED <<back, front, p, c, limit, sent>>
c3(i) == /\ At(i, "c3") /\ c' = th[i].at + 1 /\ Return(i)
         /\ UNCHANGED <<slot, link, back, front, p, limit, sent, out>>
Receiving(i) == \/ (Begin(i, front) \/ Hint(i, c, "c1") \/ c1(i)) /\ UNCHANGED shared
                \/ Help(i) /\ Goto(i, "moveFront")
                \/ MoveFront(i) \/ Cut(i) \/ c2(i) \/ c3(i)

Next == \E i \in Threads : IF i <= Senders THEN Send(i) \/ Close(i) \/ Sending(i)
                                           ELSE Receive(i) \/ Receiving(i)
Spec == Init /\ [][Next]_vars
FairSpec == Spec /\ \A i \in Threads :
              IF i <= Senders THEN WF_vars(Sending(i)) ELSE WF_vars(Receive(i) \/ Receiving(i))

\* Lock-freedom: one thread goes on with its call, and any of the others may stop for ever.
Last == Senders + Receivers
OneSenderSpec == Spec /\ WF_vars(Sending(1))
OneReceiverSpec == Spec /\ WF_vars(Receiving(Last))
SenderEnds == ~At(1, "idle") ~> At(1, "idle")
ReceiverEnds == ~At(Last, "idle") ~> At(Last, "idle")

First(P(_)) == CHOOSE k \in 0..L : P(k) /\ \A j \in 0..(k - 1) : ~P(j)
pBar == First(LAMBDA k : slot[k] \in {NULL, END})
cBar == First(LAMBDA k : slot[k] # TAKEN)
chBar == [k \in 1..(pBar - cBar) |-> slot[cBar + k - 1]]
C == INSTANCE BChan WITH Msg <- 1..L, Input <- [k \in 1..L |-> k],
                         in <- [k \in 1..(L - sent) |-> sent + k], ch <- chBar
RefinesBChan == C!Spec
RefinesFairBChan == C!FairSpec

Hints == p <= pBar /\ c <= cBar /\ limit - N <= cBar
Closed == (\E k \in Places : slot[k] = END) \/ (\E k \in Segments : link[k] = END)
StaysClosed == [][Closed => Closed' /\ pBar' = pBar]_vars
Truthful == [][\A i \in Threads : th'[i].pc = "idle" =>
                 /\ At(i, "count") => pBar - cBar = N
                 /\ At(i, "c1") => pBar = cBar
                 /\ At(i, "p1") => Closed]_vars
=============================================================================
