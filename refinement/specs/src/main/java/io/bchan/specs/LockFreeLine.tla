---------------------------- MODULE LockFreeLine ----------------------------
\* A model of WaitQueue, WaitNode and Retries on one side of LockFreeChannels. The channel is a count
\* of items, each of which lets one waiter go on. Ringers is the number of signallers.
EXTENDS Integers, Sequences
CONSTANTS Waiters, Ringers, L
VARIABLES pc, items, ended, added, queue, permit, target, signaller, my
channel == <<items, ended, added>>
nodes == <<target, signaller>>
vars == <<pc, channel, queue, permit, nodes, my>>

SIGNALLED == -1
W == 1..Waiters
Threads == 1..(Waiters + Ringers)
Blank == [node |-> 0, seenTarget |-> 0, left |-> 0]
Init == /\ pc = [i \in Threads |-> "idle"] /\ added = [i \in Threads |-> 0] /\ my = [i \in Threads |-> Blank]
        /\ items = 0 /\ ended = FALSE /\ queue = <<>> /\ permit = [i \in W |-> FALSE]
        /\ target = [n \in W |-> 0] /\ signaller = [n \in W |-> 0]

Goto(i, to) == pc' = [pc EXCEPT ![i] = to]
Step(i, from, to) == pc[i] = from /\ Goto(i, to)
Only(i, from, to) == Step(i, from, to) /\ UNCHANGED <<channel, queue, permit, nodes, my>>
CanGoOn == ended \/ items > 0
Waits(i) == pc[i] \in {"register", "erase", "check", "park", "recheck", "unregister", "attempt"}
Spares == W \ {my[i].node : i \in {j \in W : Waits(j) \/ pc[j] = "leave"}}

Join(i) == /\ Step(i, "idle", "register") /\ queue' = Append(queue, i) /\ UNCHANGED <<channel, permit, nodes>>
           /\ my' = [my EXCEPT ![i].node = CHOOSE n \in Spares : \A m \in Spares : n <= m]
SetSignaller(i, who) == signaller' = [signaller EXCEPT ![my[i].node] = who] /\ UNCHANGED <<channel, queue, permit, target>>
Erase(i) == Step(i, "erase", "check") /\ SetSignaller(i, 0) /\ my' = my
SetTarget(i, from, to, thread) == /\ Step(i, from, to) /\ target' = [target EXCEPT ![my[i].node] = thread]
                                  /\ UNCHANGED <<channel, queue, permit, signaller, my>>
Park(i) == /\ Step(i, "park", "recheck") /\ permit[i] /\ permit' = [permit EXCEPT ![i] = FALSE]
           /\ UNCHANGED <<channel, queue, nodes, my>>
Attempt(i) == /\ Step(i, "attempt", IF CanGoOn THEN "leave" ELSE "register")
              /\ items' = (IF items > 0 THEN items - 1 ELSE 0)
              /\ UNCHANGED <<ended, added, queue, permit, nodes, my>>
Leave(i) == /\ Step(i, "leave", "signal") /\ queue' = SelectSeq(queue, LAMBDA j : j # i)
            /\ my' = [my EXCEPT ![i] = Blank] /\ permit' = [permit EXCEPT ![i] = FALSE]
            /\ UNCHANGED <<channel, nodes>>
Waiting(i) == \/ SetTarget(i, "register", "erase", i) \/ Erase(i)
              \/ Only(i, "check", IF CanGoOn THEN "unregister" ELSE "park") \/ Park(i)
              \/ Only(i, "recheck", IF CanGoOn THEN "unregister" ELSE "register")
              \/ SetTarget(i, "unregister", "attempt", 0) \/ Attempt(i) \/ Leave(i)
\* To wait, to give up, and to wake for no reason.
Choices(i) == Join(i) \/ SetTarget(i, "register", "leave", 0) \/ Only(i, "park", "recheck")

Keep(i, locals, to) == my' = [my EXCEPT ![i] = locals] /\ Goto(i, to)
Oldest == my[Head(queue)].node
End(i) == IF my[i].left > 0 THEN Keep(i, my[i], "unlink")
          ELSE Keep(i, Blank, IF i \in W THEN "done" ELSE "idle")
GoOn(i, left) == Keep(i, [Blank EXCEPT !.left = left], IF left > 0 THEN "readOldest" ELSE "idle")
Read(i) == LET l == my[i]  Over == End(i) IN
  \/ pc[i] = "signal" /\ IF queue = <<>> THEN Over ELSE Keep(i, [l EXCEPT !.node = Oldest], "test")
  \/ pc[i] = "test" /\ IF CanGoOn THEN Keep(i, l, "readTarget") ELSE Over
  \/ pc[i] = "readTarget" /\ IF target[l.node] = 0 THEN Over ELSE Keep(i, l, "readSignaller")
  \/ pc[i] = "readSignaller" /\ IF signaller[l.node] = SIGNALLED THEN Over ELSE Keep(i, l, "claim")
  \/ pc[i] = "wake" /\ Keep(i, [l EXCEPT !.seenTarget = target[l.node]], IF target[l.node] = 0 THEN "mark" ELSE "unpark")
  \/ pc[i] = "readSize" /\ GoOn(i, Len(queue))
  \/ pc[i] = "readOldest" /\ IF queue = <<>> THEN GoOn(i, 0) ELSE Keep(i, [l EXCEPT !.node = Oldest], "readTarget")
Claim(i) == Step(i, "claim", "wake") /\ SetSignaller(i, i) /\ my' = my
Unpark(i) == /\ pc[i] = "unpark" /\ permit' = [permit EXCEPT ![my[i].seenTarget] = Waits(my[i].seenTarget)]
             /\ Keep(i, [my[i] EXCEPT !.seenTarget = 0], "mark") /\ UNCHANGED <<channel, queue, nodes>>
Mark(i) == LET now == signaller[my[i].node] IN
  pc[i] = "mark" /\ SetSignaller(i, IF now = i THEN SIGNALLED ELSE now) /\ End(i)
Signalling(i) == (Read(i) /\ UNCHANGED <<channel, queue, permit, nodes>>) \/ Claim(i) \/ Unpark(i) \/ Mark(i)

Add(i) == /\ Step(i, "idle", "signal") /\ added[i] < L /\ ~ended /\ UNCHANGED <<ended, queue, permit, nodes, my>>
          /\ items' = items + 1 /\ added' = [added EXCEPT ![i] = @ + 1]
Close(i) == Step(i, "idle", "readSize") /\ ~ended /\ ended' = TRUE /\ UNCHANGED <<items, added, queue, permit, nodes, my>>
Unlink(i) == /\ pc[i] = "unlink" /\ GoOn(i, my[i].left - 1) /\ UNCHANGED <<channel, permit, nodes>>
             /\ queue' = (IF queue # <<>> /\ Oldest = my[i].node THEN Tail(queue) ELSE queue)
Overtake == items > 0 /\ items' = items - 1 /\ UNCHANGED <<pc, ended, added, queue, permit, nodes, my>>

Proc(i) == Signalling(i) \/ (IF i \in W THEN Waiting(i) ELSE Unlink(i))
Next == Overtake \/ \E i \in Threads : Proc(i) \/ (IF i \in W THEN Choices(i) ELSE Add(i) \/ Close(i))
Spec == Init /\ [][Next]_vars
FairSpec == Spec /\ \A i \in Threads : WF_vars(Proc(i))
StoppedRingerSpec == Spec /\ \A i \in Threads \ {Waiters + Ringers} : WF_vars(Proc(i))

NobodyWaitsInVain == CanGoOn => \A i \in W : ~Waits(i)
NobodyIsForgotten == \/ NobodyWaitsInVain
                     \/ \E i \in Threads : IF pc[i] = "park" THEN permit[i] ELSE pc[i] \notin {"idle", "done"}
NoLostWakeUp == TRUE ~> NobodyWaitsInVain
RingServes == (pc[Waiters + 1] = "signal") ~> NobodyWaitsInVain
=============================================================================
