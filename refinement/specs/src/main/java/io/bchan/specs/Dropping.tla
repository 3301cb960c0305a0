------------------------------- MODULE Dropping -------------------------------
\* A model of DroppingChannel. If Oldest is TRUE it is on a WeightedChannel, whose list is under a lock.
\* Otherwise it is on any channel, whose try forms are single steps. Process 0 is the receiver.
EXTENDS Integers, Sequences, FiniteSets
CONSTANTS Senders, N, L, Oldest
VARIABLES in, out, list, dropped, locked, pc, victim, reports
vars == <<in, out, list, dropped, locked, pc, victim, reports>>

S == 1..Senders
Init == /\ in = [k \in 1..L |-> k] /\ out = <<>> /\ list = <<>> /\ dropped = <<>> /\ locked = FALSE
        /\ pc = [i \in 0..Senders |-> "idle"] /\ victim = [i \in 0..Senders |-> 0]
        /\ reports = [m \in 1..L |-> 0]

Step(i, from, to) == pc[i] = from /\ pc' = [pc EXCEPT ![i] = to]
Full == Len(list) = N
Put == list' = Append(list, Head(in)) /\ in' = Tail(in)
Get == list' = Tail(list) /\ out' = Append(out, Head(list))
Choose(i, m) == victim' = [victim EXCEPT ![i] = m]
Report(i) == /\ Step(i, "report", "idle") /\ Choose(i, 0)
             /\ reports' = [reports EXCEPT ![victim[i]] = @ + 1]
             /\ UNCHANGED <<in, out, list, dropped, locked>>

\* Dropping the oldest.
Lock(i, to) == /\ Step(i, "idle", to) /\ ~locked /\ locked' = TRUE
               /\ UNCHANGED <<in, out, list, dropped, victim, reports>>
Remove(i) == /\ Step(i, "remove", "add") /\ Choose(i, Head(list)) /\ list' = Tail(list)
             /\ UNCHANGED <<in, out, dropped, locked, reports>>
Add(i) == /\ Step(i, "add", "unlock") /\ Put
          /\ dropped' = IF victim[i] = 0 THEN dropped ELSE Append(dropped, victim[i])
          /\ UNCHANGED <<out, locked, victim, reports>>
Unlock(i) == /\ Step(i, "unlock", IF victim[i] = 0 THEN "idle" ELSE "report") /\ locked' = FALSE
             /\ UNCHANGED <<in, out, list, dropped, victim, reports>>
Take == /\ Step(0, "take", "unlock") /\ IF list = <<>> THEN UNCHANGED <<list, out>> ELSE Get
        /\ UNCHANGED <<in, dropped, locked, victim, reports>>
DropOldest == \/ Lock(0, "take") \/ Take \/ Unlock(0)
              \/ \E i \in S : \/ in # <<>> /\ Lock(i, IF Full THEN "remove" ELSE "add")
                              \/ Remove(i) \/ Add(i) \/ Unlock(i) \/ Report(i)

\* Dropping the newest.
Accept(i) == /\ pc[i] = "idle" /\ in # <<>> /\ ~Full /\ Put
             /\ UNCHANGED <<out, dropped, locked, pc, victim, reports>>
Lose(i, m) == Choose(i, m) /\ dropped' = Append(dropped, m)
Refuse(i) == /\ Step(i, "idle", "report") /\ in # <<>> /\ Full /\ Lose(i, Head(in)) /\ in' = Tail(in)
             /\ UNCHANGED <<out, list, locked, reports>>
Receive == list # <<>> /\ Get /\ UNCHANGED <<in, dropped, locked, pc, victim, reports>>
DropNewest == Receive \/ \E i \in S : Accept(i) \/ Refuse(i) \/ Report(i)

Next == IF Oldest THEN DropOldest ELSE DropNewest
Spec == Init /\ [][Next]_vars
FairSpec == Spec /\ \A i \in S : WF_vars(Unlock(i) \/ Report(i))

\* A broken form: while an offer fails, poll the queue and report what that returns.
Fail(i) == /\ Step(i, "idle", "poll") /\ in # <<>> /\ Full
           /\ UNCHANGED <<in, out, list, dropped, locked, victim, reports>>
Poll(i) == /\ Step(i, "poll", IF list = <<>> THEN "idle" ELSE "report")
           /\ IF list = <<>> THEN UNCHANGED <<list, dropped, victim>>
                             ELSE Lose(i, Head(list)) /\ list' = Tail(list)
           /\ UNCHANGED <<in, out, locked, reports>>
OfferPollSpec == Init /\ [][Receive \/ \E i \in S : Accept(i) \/ Fail(i) \/ Poll(i) \/ Report(i)]_vars

\* A message that has been removed is still in the channel until the add that replaces it.
Replacing == {i \in S : pc[i] = "add" /\ victim[i] # 0}
chBar == IF Replacing = {} THEN list ELSE <<victim[CHOOSE i \in Replacing : TRUE]>> \o list
Lossy == INSTANCE LossyBChan WITH ch <- chBar
RefinesLossyBChan == Lossy!Spec
DropsOnlyWhenFull == Lossy!DropsOnlyWhenFull
Inv == Lossy!Inv

\* A dropped message has been reported once, or one sender has yet to report it. No other is reported.
Owing(m) == {i \in S \ Replacing : victim[i] = m}
ReportedOnce == \A m \in 1..L : reports[m] + Cardinality(Owing(m)) = IF Lossy!IsDropped(m) THEN 1 ELSE 0
EveryDropIsReported == \A m \in 1..L : Lossy!IsDropped(m) ~> (reports[m] = 1)
=============================================================================
