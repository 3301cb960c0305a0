------------------------------- MODULE Select -------------------------------
\* A model of Select on two channels, each a count of items. The first processes select once on both,
\* the next are plain waiters on one, and the last two each add to a channel or close it.
\* A signal is one step; LockFreeLine has its parts.
EXTENDS Integers, Sequences
CONSTANTS Selects, Plain, L
VARIABLES pc, items, ended, added, queue, node, clause, secondLook, permit, moved
channels == <<items, ended, added>>
nodes == <<queue, node>>
vars == <<pc, channels, nodes, clause, secondLook, permit, moved>>

K == {0, 1}
W == 1..(Selects + Plain)
Changer(k) == Selects + Plain + 1 + k
Threads == W \cup {Changer(k) : k \in K}
Init == /\ pc = [i \in Threads |-> "idle"] /\ node = [k \in K |-> [i \in W |-> "FREE"]] /\ queue = [k \in K |-> <<>>]
        /\ items = [k \in K |-> 0] /\ ended = [k \in K |-> FALSE] /\ added = [k \in K |-> 0]
        /\ clause = [i \in W |-> 0] /\ moved = [i \in W |-> 0]
        /\ secondLook = [i \in W |-> FALSE] /\ permit = [i \in W |-> FALSE]

Goto(i, to) == pc' = [pc EXCEPT ![i] = to]
Begin(i, to) == Goto(i, to) /\ clause' = [clause EXCEPT ![i] = 0]
Onward(i, more, last) == IF clause[i] = 0 THEN Goto(i, more) /\ clause' = [clause EXCEPT ![i] = 1]
                                          ELSE Begin(i, last)
Queued(i) == node[clause[i]][i] \in {"REGISTERED", "SIGNALLED"}
SetNode(i, how, order) == node' = [node EXCEPT ![clause[i]][i] = how] /\ queue' = [queue EXCEPT ![clause[i]] = order]
Join(i) == SetNode(i, "REGISTERED", IF Queued(i) THEN queue[clause[i]] ELSE Append(queue[clause[i]], i))
Unlink(i, how) == SetNode(i, how, SelectSeq(queue[clause[i]], LAMBDA j : j # i))
Has(k) == ended[k] \/ items[k] > 0
Live(i, k) == (i <= Selects \/ (i - Selects - 1) % 2 = k) /\ node[k][i] # "SPENT"
Ready(i, k) == Live(i, k) /\ Has(k)

Oldest(k) == IF Has(k) /\ queue[k] # <<>> THEN {Head(queue[k])} ELSE {}
Signal(k, whom, gone) == LET woken == {j \in whom : node[k][j] = "REGISTERED"} IN
  /\ node' = [node EXCEPT ![k] = [j \in W |-> IF j \in woken THEN "SIGNALLED" ELSE @[j]]] /\ queue' = queue
  /\ permit' = [j \in W |-> j \notin gone /\ (permit[j] \/ j \in woken)]

Look(i) == /\ pc[i] = "look" /\ UNCHANGED <<channels, nodes, permit, moved>>
           /\ IF Ready(i, clause[i]) THEN Begin(i, "attempt")
                                     ELSE Onward(i, "look", IF secondLook[i] THEN "park" ELSE "register")
           /\ secondLook' = [secondLook EXCEPT ![i] = @ /\ pc'[i] = "look"]
Register(i) == /\ pc[i] = "register" /\ Onward(i, "register", "look") /\ UNCHANGED <<channels, permit, moved>>
               /\ IF Live(i, clause[i]) THEN Join(i) ELSE UNCHANGED nodes
               /\ secondLook' = [secondLook EXCEPT ![i] = pc'[i] = "look"]
Park(i) == /\ pc[i] = "park" /\ permit[i] /\ permit' = [permit EXCEPT ![i] = FALSE]
           /\ Goto(i, "look") /\ UNCHANGED <<channels, nodes, clause, secondLook, moved>>
AfterTry(i) == Onward(i, "attempt", IF \E k \in K : Live(i, k) THEN "look" ELSE "leave")
Attempt(i) == LET k == clause[i] IN
  /\ pc[i] = "attempt" /\ UNCHANGED <<ended, added, secondLook, permit>>
  /\ IF ~Ready(i, k) THEN AfterTry(i) /\ UNCHANGED <<items, nodes, moved>>
     ELSE IF items[k] = 0 THEN Unlink(i, "SPENT") /\ Goto(i, "skip") /\ UNCHANGED <<items, clause, moved>>
     ELSE /\ items' = [items EXCEPT ![k] = @ - 1] /\ moved' = [moved EXCEPT ![i] = @ + 1]
          /\ Begin(i, "leave") /\ UNCHANGED nodes
Skip(i) == /\ pc[i] = "skip" /\ Signal(clause[i], Oldest(clause[i]), {}) /\ AfterTry(i)
           /\ UNCHANGED <<channels, secondLook, moved>>
Leave(i) == /\ pc[i] = "leave" /\ Unlink(i, "FREE") /\ UNCHANGED <<channels, secondLook, moved>>
            /\ IF Queued(i)
                 THEN Goto(i, "pass") /\ UNCHANGED <<clause, permit>>
                 ELSE Onward(i, "leave", "done") /\ permit' = [permit EXCEPT ![i] = FALSE]
Pass(i) == /\ pc[i] = "pass" /\ Signal(clause[i], Oldest(clause[i]), {i}) /\ Onward(i, "leave", "done")
           /\ UNCHANGED <<channels, secondLook, moved>>
Waiting(i) == Look(i) \/ Register(i) \/ Park(i) \/ Attempt(i) \/ Skip(i) \/ Leave(i) \/ Pass(i)
\* To wait, to wake for no reason, and to give up.
Choices(i) == /\ \/ pc[i] \in {"idle", "park"} /\ Goto(i, "look")
                 \/ pc[i] = "park" /\ Goto(i, "leave")
              /\ UNCHANGED <<channels, nodes, clause, secondLook, permit, moved>>

Signalling(k) == /\ pc[Changer(k)] = "signal" /\ Goto(Changer(k), "idle")
                 /\ Signal(k, IF ended[k] THEN W ELSE Oldest(k), {}) /\ UNCHANGED <<channels, clause, secondLook, moved>>
\* To add, to close, and to overtake.
Changes(k) ==
  /\ pc[Changer(k)] = "idle" /\ UNCHANGED <<nodes, clause, secondLook, permit, moved>>
  /\ \/ /\ ~ended[k] /\ added[k] < L /\ Goto(Changer(k), "signal") /\ ended' = ended
        /\ items' = [items EXCEPT ![k] = @ + 1] /\ added' = [added EXCEPT ![k] = @ + 1]
     \/ ~ended[k] /\ ended' = [ended EXCEPT ![k] = TRUE] /\ Goto(Changer(k), "signal") /\ UNCHANGED <<items, added>>
     \/ items[k] > 0 /\ items' = [items EXCEPT ![k] = @ - 1] /\ UNCHANGED <<pc, ended, added>>

Next == (\E i \in W : Waiting(i) \/ Choices(i)) \/ (\E k \in K : Signalling(k) \/ Changes(k))
Spec == Init /\ [][Next]_vars
FairSpec == Spec /\ (\A i \in W : WF_vars(Waiting(i))) /\ (\A k \in K : WF_vars(Signalling(k)))

AtMostOne == \A i \in W : moved[i] <= 1
NothingRegistered == \A i \in W, k \in K : pc[i] = "done" => node[k][i] = "FREE"
NobodyWaitsInVain == \A i \in W, k \in K : Ready(i, k) => pc[i] \notin {"look", "register", "park", "attempt"}
NobodyIsForgotten == \/ NobodyWaitsInVain
                     \/ \E i \in Threads : IF pc[i] = "park" THEN permit[i] ELSE pc[i] \notin {"idle", "done"}
NoLostWakeUp == TRUE ~> NobodyWaitsInVain
=============================================================================
