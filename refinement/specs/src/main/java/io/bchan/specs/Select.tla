------------------------------- MODULE Select -------------------------------
\* A model of Select on two channels, each a count of items. The first processes select once on both,
\* the next are plain waiters on one, and the last two each add to a channel or close it.
\* A ring is one step; LockFreeLine has its parts.
EXTENDS Integers, FiniteSets
CONSTANTS Selects, Plain, L
VARIABLES pc, items, ended, added, seat, clause, asked, permit, moved
channels == <<items, ended, added>>
vars == <<pc, channels, seat, clause, asked, permit, moved>>

K == {0, 1}
W == 1..(Selects + Plain)
Changer(k) == Selects + Plain + 1 + k
Threads == W \cup {Changer(k) : k \in K}
Init == /\ pc = [i \in Threads |-> "idle"] /\ seat = [k \in K |-> [i \in W |-> "FREE"]]
        /\ items = [k \in K |-> 0] /\ ended = [k \in K |-> FALSE] /\ added = [k \in K |-> 0]
        /\ clause = [i \in W |-> 0] /\ moved = [i \in W |-> 0]
        /\ asked = [i \in W |-> FALSE] /\ permit = [i \in W |-> FALSE]

Goto(i, to) == pc' = [pc EXCEPT ![i] = to]
Begin(i, to) == Goto(i, to) /\ clause' = [clause EXCEPT ![i] = 0]
Onward(i, more, last) == IF clause[i] = 0 THEN Goto(i, more) /\ clause' = [clause EXCEPT ![i] = 1]
                                          ELSE Begin(i, last)
Sit(i, how) == seat' = [seat EXCEPT ![clause[i]][i] = how]
Has(k, count) == ended[k] \/ items[k] >= count
Live(i, k) == (i <= Selects \/ (i - Selects - 1) % 2 = k) /\ seat[k][i] # "SPENT"
Ready(i, k) == Live(i, k) /\ Has(k, 1)

\* Sleepers are woken while the channel has more to give than there are waiters on their way.
Called(k) == {j \in W : /\ seat[k][j] = "ASLEEP"
                        /\ LET n == Cardinality({x \in W : \/ seat[k][x] = "WOKEN"
                                                           \/ seat[k][x] = "ASLEEP" /\ x <= j})
                           IN n <= 2 /\ Has(k, n)}
Ring(k, gone) == /\ seat' = [seat EXCEPT ![k] = [j \in W |-> IF j \in Called(k) THEN "WOKEN" ELSE @[j]]]
                 /\ permit' = [j \in W |-> j \notin gone /\ (permit[j] \/ j \in Called(k))]

Look(i) == /\ pc[i] = "look" /\ UNCHANGED <<channels, seat, asked, permit, moved>>
           /\ IF Ready(i, clause[i]) THEN Begin(i, "attempt") ELSE Onward(i, "look", "ask")
Ask(i) == LET asks == Live(i, clause[i]) /\ seat[clause[i]][i] # "ASLEEP" IN
  /\ pc[i] = "ask" /\ UNCHANGED <<channels, permit, moved>>
  /\ IF asks THEN Sit(i, "ASLEEP") ELSE seat' = seat
  /\ asked' = [asked EXCEPT ![i] = asks /\ clause[i] = 0]
  /\ Onward(i, "ask", IF asks \/ asked[i] THEN "look" ELSE "park")
Park(i) == /\ pc[i] = "park" /\ permit[i] /\ permit' = [permit EXCEPT ![i] = FALSE]
           /\ Goto(i, "look") /\ UNCHANGED <<channels, seat, clause, asked, moved>>
AfterTry(i) == Onward(i, "attempt", IF \E k \in K : Live(i, k) THEN "look" ELSE "leave")
Attempt(i) == LET k == clause[i] IN
  /\ pc[i] = "attempt" /\ UNCHANGED <<ended, added, asked, permit>>
  /\ IF ~Ready(i, k) THEN AfterTry(i) /\ UNCHANGED <<items, seat, moved>>
     ELSE IF items[k] = 0 THEN Sit(i, "SPENT") /\ Goto(i, "skip") /\ UNCHANGED <<items, clause, moved>>
     ELSE /\ items' = [items EXCEPT ![k] = @ - 1] /\ moved' = [moved EXCEPT ![i] = @ + 1]
          /\ Begin(i, "leave") /\ seat' = seat
Skip(i) == pc[i] = "skip" /\ Ring(clause[i], {}) /\ AfterTry(i) /\ UNCHANGED <<channels, asked, moved>>
Leave(i) == /\ pc[i] = "leave" /\ Sit(i, "FREE") /\ UNCHANGED <<channels, asked, moved>>
            /\ IF seat[clause[i]][i] \in {"ASLEEP", "WOKEN"}
                 THEN Goto(i, "pass") /\ UNCHANGED <<clause, permit>>
                 ELSE Onward(i, "leave", "done") /\ permit' = [permit EXCEPT ![i] = FALSE]
Pass(i) == /\ pc[i] = "pass" /\ Ring(clause[i], {i}) /\ Onward(i, "leave", "done")
           /\ UNCHANGED <<channels, asked, moved>>
Waiting(i) == Look(i) \/ Ask(i) \/ Park(i) \/ Attempt(i) \/ Skip(i) \/ Leave(i) \/ Pass(i)
\* To wait, to wake for no reason, and to give up.
Choices(i) == /\ \/ pc[i] \in {"idle", "park"} /\ Goto(i, "look")
                 \/ pc[i] = "park" /\ Goto(i, "leave")
              /\ UNCHANGED <<channels, seat, clause, asked, permit, moved>>

Ringing(k) == /\ pc[Changer(k)] = "ring" /\ Goto(Changer(k), "idle") /\ Ring(k, {})
              /\ UNCHANGED <<channels, clause, asked, moved>>
\* To add, to close, and to overtake.
Changes(k) ==
  /\ pc[Changer(k)] = "idle" /\ UNCHANGED <<seat, clause, asked, permit, moved>>
  /\ \/ /\ ~ended[k] /\ added[k] < L /\ Goto(Changer(k), "ring") /\ ended' = ended
        /\ items' = [items EXCEPT ![k] = @ + 1] /\ added' = [added EXCEPT ![k] = @ + 1]
     \/ ~ended[k] /\ ended' = [ended EXCEPT ![k] = TRUE] /\ Goto(Changer(k), "ring") /\ UNCHANGED <<items, added>>
     \/ items[k] > 0 /\ items' = [items EXCEPT ![k] = @ - 1] /\ UNCHANGED <<pc, ended, added>>

Next == (\E i \in W : Waiting(i) \/ Choices(i)) \/ (\E k \in K : Ringing(k) \/ Changes(k))
Spec == Init /\ [][Next]_vars
FairSpec == Spec /\ (\A i \in W : WF_vars(Waiting(i))) /\ (\A k \in K : WF_vars(Ringing(k)))

AtMostOne == \A i \in W : moved[i] <= 1
NothingRegistered == \A i \in W, k \in K : pc[i] = "done" => seat[k][i] = "FREE"
NobodyWaitsInVain == \A i \in W, k \in K : Ready(i, k) => pc[i] \notin {"look", "ask", "park", "attempt"}
NobodyIsForgotten == \/ NobodyWaitsInVain
                     \/ \E i \in Threads : IF pc[i] = "park" THEN permit[i] ELSE pc[i] \notin {"idle", "done"}
NoLostWakeUp == TRUE ~> NobodyWaitsInVain
=============================================================================
