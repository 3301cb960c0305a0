---------------------------- MODULE LockFreeUnlink ----------------------------
\* The unlinking of a lock-free channel's dead segments, against the moving front and back.
\* Each of the L segments has one slot, and the first Held are in the list at the start.
\* Thread 1 sends, thread 2 stands for whichever cursor has the turn to unlink, and the
\* rest receive. A removal is one step, as LockFreeRemoval shows that it may be.
EXTENDS Integers, FiniteSets
CONSTANTS Receivers, Held, L
VARIABLES slot, link, earlier, back, front, previous, dead, th
list == <<slot, link, earlier, back, front>>
vars == <<list, previous, dead, th>>

Threads == 1..(2 + Receivers)
Segments == 0..(L - 1)
Unlinker == 2

\* What a slot holds. A link is NULL, CUT or a segment, and none leads to segment 0.
NULL == 0
MESSAGE == 1
TAKEN == 2
REMOVED == 3
CUT == -1

Fresh(label) == [pc |-> label, from |-> 0, to |-> 0]
Init == /\ slot = [g \in Segments |-> IF g < Held THEN MESSAGE ELSE NULL]
        /\ link = [g \in Segments |-> IF g + 1 < Held THEN g + 1 ELSE NULL]
        /\ earlier = [g \in Segments |-> 0] /\ back = Held - 1 /\ front = 0
        /\ previous = 0 /\ dead = 0 /\ th = [i \in Threads |-> Fresh("idle")]

Sent == Cardinality({g \in Segments : slot[g] # NULL})
At(i, label) == th[i].pc = label
Become(i, t) == th' = [th EXCEPT ![i] = t] /\ UNCHANGED <<previous, dead>>
Goto(i, to) == Become(i, [th[i] EXCEPT !.pc = to])
Restart(i, to) == Become(i, Fresh(to))
Return(i) == /\ th' = [th EXCEPT ![i] = Fresh("idle")]
             /\ IF i = Unlinker THEN previous' = 0 /\ dead' = 0 ELSE UNCHANGED <<previous, dead>>
SetLink(g, x) == link' = [link EXCEPT ![g] = x] /\ UNCHANGED <<slot, earlier, back, front>>
MoveBack(g, h) == back' = (IF back = g THEN h ELSE back) /\ UNCHANGED <<slot, link, earlier, front>>

Remove == /\ \E g \in Segments : slot[g] = MESSAGE /\ slot' = [slot EXCEPT ![g] = REMOVED]
          /\ UNCHANGED <<link, earlier, back, front, previous, dead, th>>

Send == At(1, "idle") /\ Sent < L /\ Goto(1, "readBack") /\ UNCHANGED list
Sending ==
  LET g == th[1].from IN
  \/ At(1, "readBack") /\ Become(1, [th[1] EXCEPT !.pc = "append", !.from = back]) /\ UNCHANGED list
  \/ /\ At(1, "append")
     /\ CASE link[g] = NULL -> /\ link' = [link EXCEPT ![g] = g + 1]
                               /\ slot' = [slot EXCEPT ![g + 1] = MESSAGE]
                               /\ Return(1) /\ UNCHANGED <<earlier, back, front>>
          [] link[g] = CUT -> Restart(1, "readBack") /\ UNCHANGED list
          [] OTHER -> Become(1, [th[1] EXCEPT !.pc = "advance", !.to = link[g]]) /\ UNCHANGED list
  \/ At(1, "advance") /\ MoveBack(g, th[1].to) /\ Restart(1, "readBack")

\* The search for the head, by a receiver or the unlinker. It goes on until it has found it.
\* Wherever the unlinker finds the head, nobody can then make the dead segment the front.
Found(i, head) == IF i = Unlinker
                  THEN Restart(i, "cutDead")
                  ELSE (IF head = th[i].from THEN Goto(i, "take") ELSE Return(i))
Searching(i) ==
  LET g == th[i].from
      h == th[i].to IN
  \/ /\ UNCHANGED list
     /\ \/ At(i, "readFront") /\ Become(i, [th[i] EXCEPT !.pc = "readSlot", !.from = front])
        \/ At(i, "readSlot") /\ IF slot[g] = MESSAGE THEN Found(i, g) ELSE Goto(i, "readLink")
        \/ /\ At(i, "readLink")
           /\ CASE link[g] = NULL -> Found(i, g + 1)
                [] link[g] = CUT -> Restart(i, "readFront")
                [] OTHER -> Become(i, [th[i] EXCEPT !.pc = "recheck", !.to = link[g]])
        \/ At(i, "recheck") /\ IF front = g THEN Goto(i, "moveBack") ELSE Restart(i, "readFront")
  \/ At(i, "moveBack") /\ MoveBack(g, h) /\ Goto(i, "count")
  \/ /\ At(i, "count") /\ Goto(i, "moveFront") /\ UNCHANGED <<slot, link, back, front>>
     /\ earlier' = [earlier EXCEPT
                      ![h] = earlier[g] + (IF slot[g] = REMOVED THEN 1 ELSE 0) + (h - g - 1)]
  \/ /\ At(i, "moveFront") /\ UNCHANGED <<slot, link, earlier, back>>
     /\ IF front = g THEN front' = h /\ Goto(i, "cut") ELSE front' = front /\ Restart(i, "readFront")
  \/ At(i, "cut") /\ SetLink(g, CUT) /\ Restart(i, "readFront")

Receive(i) == At(i, "idle") /\ Goto(i, "readFront") /\ UNCHANGED list
Take(i) == /\ At(i, "take") /\ UNCHANGED <<link, earlier, back, front>>
           /\ IF slot[th[i].from] = MESSAGE
              THEN slot' = [slot EXCEPT ![th[i].from] = TAKEN] /\ Return(i)
              ELSE slot' = slot /\ Restart(i, "readFront")
Receiving(i) == Searching(i) \/ Take(i)

\* A cursor may have come from any segment that leads to a dead one, even one out of the list.
Unlink == /\ At(Unlinker, "idle") /\ UNCHANGED list
          /\ \E g \in Segments : /\ link[g] > 0 /\ slot[link[g]] = REMOVED
                                 /\ previous' = g /\ dead' = link[g]
          /\ th' = [th EXCEPT ![Unlinker] = Fresh("readNext")]
Unlinking ==
  LET i == Unlinker IN
  \/ /\ At(i, "readNext") /\ UNCHANGED list
     /\ IF link[dead] > 0 THEN Become(i, [th[i] EXCEPT !.pc = "passBack", !.to = link[dead]])
                          ELSE Return(i)
  \/ At(i, "passBack") /\ MoveBack(dead, th[i].to) /\ Goto(i, "bypass")
  \/ /\ At(i, "bypass")
     /\ IF link[previous] = dead THEN SetLink(previous, th[i].to) /\ Restart(i, "readFront")
                                 ELSE Return(i) /\ UNCHANGED list
  \/ Searching(i)
  \/ At(i, "cutDead") /\ SetLink(dead, CUT) /\ Return(i)

Next == \/ Remove \/ Send \/ Sending \/ Unlink \/ Unlinking
        \/ \E i \in 3..(2 + Receivers) : Receive(i) \/ Receiving(i)
Spec == Init /\ [][Next]_vars

Ends(i) == ~At(i, "idle") ~> At(i, "idle")
OneSenderSpec == Spec /\ WF_vars(Sending)
OneUnlinkerSpec == Spec /\ WF_vars(Unlinking)
OneReceiverSpec == Spec /\ WF_vars(Receiving(3))
SenderEnds == Ends(1)
UnlinkerEnds == Ends(Unlinker)
ReceiverEnds == Ends(3)

RECURSIVE From(_)
From(g) == {g} \cup (IF link[g] > 0 THEN From(link[g]) ELSE {})
Reachable == []({g \in Segments : slot[g] = MESSAGE \/ g = Sent - 1} \subseteq From(front))
BackLeadsOn == []((Sent - 1) \in From(back))
Counted == [](earlier[front] = Cardinality({g \in 0..(front - 1) : slot[g] = REMOVED}))
=============================================================================
