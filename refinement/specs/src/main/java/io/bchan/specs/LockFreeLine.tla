---------------------------- MODULE LockFreeLine ----------------------------
\* A model of the waiting of one side of LockFreeChannels. The channel is a count of items,
\* each of which lets one waiter go on. Where the class gives each stamp and each round a new
\* number, a ringer has a flag that the next store clears.
EXTENDS Integers
CONSTANTS Waiters, Ringers, L, MostWoken
VARIABLES pc, items, ended, added, wanted, tickets, seat, ticket, permit, r
channel == <<items, ended, added>>
line == <<wanted, tickets, seat, ticket>>
vars == <<pc, channel, line, permit, r>>

W == 1..Waiters
Threads == 1..(Waiters + Ringers)
Blank == [next |-> 0, oldest |-> 0, woken |-> 0, target |-> 0, sameStamp |-> FALSE, sameRound |-> {}]
Init == /\ pc = [i \in Threads |-> "idle"] /\ added = [i \in Threads |-> 0]
        /\ items = 0 /\ ended = FALSE /\ wanted = FALSE /\ tickets = 0
        /\ seat = [i \in W |-> "AWAKE"] /\ ticket = [i \in W |-> 0]
        /\ permit = [i \in W |-> FALSE] /\ r = [i \in Threads |-> Blank]

Goto(i, to) == pc' = [pc EXCEPT ![i] = to]
Step(i, from, to) == pc[i] = from /\ Goto(i, to)
Only(i, from, to) == Step(i, from, to) /\ UNCHANGED <<channel, line, permit, r>>
CanGoOn(count) == ended \/ items >= count
Asleep(j) == pc[j] \in {"look", "enter", "stamp", "park"}
Wake(j) == permit' = [permit EXCEPT ![j] = @ \/ Asleep(j)]
NewRound(i) == r' = [j \in Threads |-> [r[j] EXCEPT !.sameRound = @ \ {i}]]
NewStamp == /\ wanted' = TRUE /\ r' = [j \in Threads |-> [r[j] EXCEPT !.sameStamp = FALSE]]
            /\ UNCHANGED <<channel, tickets, seat, ticket, permit>>

Enter(i) == IF seat[i] = "ASLEEP" THEN Only(i, "enter", "park")
            ELSE /\ Step(i, "enter", "stamp") /\ NewRound(i)
                 /\ seat' = [seat EXCEPT ![i] = "ASLEEP"]
                 /\ tickets' = (IF ticket[i] = 0 THEN tickets + 1 ELSE tickets)
                 /\ ticket' = [ticket EXCEPT ![i] = IF @ = 0 THEN tickets + 1 ELSE @]
                 /\ UNCHANGED <<channel, wanted, permit>>
Park(i) == /\ Step(i, "park", "look") /\ permit[i] /\ permit' = [permit EXCEPT ![i] = FALSE]
           /\ UNCHANGED <<channel, line, r>>
Attempt(i) == /\ Step(i, "attempt", IF CanGoOn(1) THEN "leave" ELSE "look")
              /\ items' = (IF items > 0 THEN items - 1 ELSE 0)
              /\ UNCHANGED <<ended, added, line, permit, r>>
Leave(i) == /\ Step(i, "leave", IF ticket[i] = 0 THEN "done" ELSE "restamp") /\ NewRound(i)
            /\ seat' = [seat EXCEPT ![i] = "AWAKE"] /\ permit' = [permit EXCEPT ![i] = FALSE]
            /\ UNCHANGED <<channel, wanted, tickets, ticket>>
Waiting(i) == \/ Only(i, "look", IF CanGoOn(1) THEN "attempt" ELSE "enter")
              \/ Enter(i) \/ Park(i) \/ Attempt(i) \/ Leave(i)
              \/ (Step(i, "stamp", "look") \/ Step(i, "restamp", "ring")) /\ NewStamp
\* To wait, to give up, and to wake for no reason.
Choices(i) == Only(i, "idle", "look") \/ Only(i, "enter", "leave") \/ Only(i, "park", "look")

Keep(i, locals, to) == r' = [r EXCEPT ![i] = locals] /\ Goto(i, to)
Over(i) == Keep(i, Blank, IF i \in W THEN "done" ELSE "idle")
AfterSeat(i, l) == Keep(i, [l EXCEPT !.next = @ + 1], IF l.next = Waiters THEN "decide" ELSE "scan")
Ring(i) == /\ pc[i] = "ring"
           /\ IF wanted THEN Keep(i, [Blank EXCEPT !.sameStamp = TRUE, !.next = 1], "scan") ELSE Over(i)
Scan(i) == LET l == r[i]  j == l.next IN
  /\ pc[i] = "scan"
  /\ IF seat[j] = "CALLED"
       THEN Keep(i, [l EXCEPT !.woken = @ + 1, !.target = j, !.sameRound = @ \cup {j}], "unpark")
     ELSE IF seat[j] = "WOKEN" THEN AfterSeat(i, [l EXCEPT !.woken = @ + 1])
     ELSE IF seat[j] = "ASLEEP" /\ (IF l.oldest = 0 THEN TRUE ELSE ticket[j] < ticket[l.oldest])
       THEN AfterSeat(i, [l EXCEPT !.oldest = j, !.sameRound = {j}])
     ELSE AfterSeat(i, l)
Decide(i) == /\ pc[i] = "decide"
             /\ IF r[i].oldest = 0 \/ r[i].woken >= MostWoken
                  THEN wanted' = (wanted /\ ~r[i].sameStamp) /\ Over(i)
                  ELSE /\ wanted' = wanted
                       /\ IF CanGoOn(r[i].woken + 1) THEN Keep(i, r[i], "call") ELSE Over(i)
             /\ UNCHANGED <<tickets, seat, ticket>>
Call(i) == LET j == r[i].oldest IN
  /\ pc[i] = "call"
  /\ IF j \in r[i].sameRound /\ seat[j] = "ASLEEP"
       THEN seat' = [seat EXCEPT ![j] = "CALLED"] /\ Keep(i, [r[i] EXCEPT !.target = j], "unpark")
       ELSE seat' = seat /\ Keep(i, Blank, "ring")
Mark(i) == LET j == r[i].target IN
  /\ pc[i] = "mark"
  /\ seat' = [seat EXCEPT ![j] = IF j \in r[i].sameRound THEN "WOKEN" ELSE @]
  /\ IF r[i].next > Waiters THEN Keep(i, Blank, "ring")
     ELSE AfterSeat(i, [r[i] EXCEPT !.target = 0, !.sameRound = @ \ {j}])
Ringing(i) == /\ \/ (Ring(i) \/ Scan(i)) /\ UNCHANGED <<line, permit>>
                 \/ Decide(i) /\ UNCHANGED permit
                 \/ (Call(i) \/ Mark(i)) /\ UNCHANGED <<wanted, tickets, ticket, permit>>
                 \/ Step(i, "unpark", "mark") /\ Wake(r[i].target) /\ UNCHANGED <<line, r>>
              /\ UNCHANGED channel

Add(i) == /\ Step(i, "idle", "ring") /\ added[i] < L /\ ~ended
          /\ items' = items + 1 /\ added' = [added EXCEPT ![i] = @ + 1]
          /\ UNCHANGED <<ended, line, permit, r>>
Close(i) == /\ pc[i] = "idle" /\ ~ended /\ ended' = TRUE
            /\ Keep(i, [Blank EXCEPT !.next = 1], "wakeAll")
            /\ UNCHANGED <<items, added, line, permit>>
WakeAll(i) == /\ pc[i] = "wakeAll" /\ Wake(r[i].next)
              /\ IF r[i].next = Waiters THEN Over(i) ELSE Keep(i, [r[i] EXCEPT !.next = @ + 1], "wakeAll")
              /\ UNCHANGED <<channel, line>>
Overtake == items > 0 /\ items' = items - 1 /\ UNCHANGED <<pc, ended, added, line, permit, r>>

Proc(i) == Ringing(i) \/ (IF i \in W THEN Waiting(i) ELSE WakeAll(i))
Next == Overtake \/ \E i \in Threads : Proc(i) \/ (IF i \in W THEN Choices(i) ELSE Add(i) \/ Close(i))
Spec == Init /\ [][Next]_vars
FairSpec == Spec /\ \A i \in Threads : WF_vars(Proc(i))
StoppedRingerSpec == Spec /\ \A i \in Threads \ {Waiters + Ringers} : WF_vars(Proc(i))

NobodyWaitsInVain == CanGoOn(1) => \A i \in W : ~Asleep(i) /\ pc[i] # "attempt"
NobodyIsForgotten == \/ NobodyWaitsInVain
                     \/ \E i \in Threads : IF pc[i] = "park" THEN permit[i] ELSE pc[i] \notin {"idle", "done"}
NoLostWakeUp == TRUE ~> NobodyWaitsInVain
RingServes == (pc[Waiters + 1] = "ring") ~> NobodyWaitsInVain
=============================================================================
