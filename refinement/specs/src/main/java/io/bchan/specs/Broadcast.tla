------------------------------- MODULE Broadcast -------------------------------
\* A model of the class Broadcast. The slot at position k gets message k + 1. Senders keep within N
\* of the floor, which is the least cursor of an open subscription, and clearers empty the slots below it.
\* If Chain is TRUE, each subscription is a later stage than all those with lower numbers.
EXTENDS Integers, Sequences
CONSTANTS Senders, Clearers, Subs, Chain, N, L
VARIABLES tail, cleared, limit, open, cursor, reader, scanner
vars == <<tail, cleared, limit, open, cursor, reader, scanner>>

S == 1..Subs
P == 1..(Senders + Clearers)
IsSender(p) == p <= Senders
NotStarted == -1
NoStage == L + 1
Min(a, b) == IF a < b THEN a ELSE b
Max(a, b) == IF a < b THEN b ELSE a
Numbers(from, to) == [k \in 1..(to - from) |-> from + k]

\* The fields wasFull, start and out are history. Until a subscription starts, start is the tail
\* at which it was asked for.
Idle == [pc |-> "tail", seen |-> 0, floor |-> 0, todo |-> {}, helped |-> 0, offer |-> 0, wasFull |-> FALSE]
Reader(pc) == [pc |-> pc, seen |-> 0, runEnd |-> 0, stage |-> 0, out |-> <<>>]
Init == /\ tail = 0 /\ cleared = 0 /\ limit = 0 /\ open = {}
        /\ cursor = [j \in S |-> [start |-> 0, taken |-> NotStarted, finished |-> 0]]
        /\ reader = [j \in S |-> Reader("join")] /\ scanner = [p \in P |-> Idle]

Live(j) == j \in open /\ cursor[j].taken # NotStarted
Full == \E j \in S : Live(j) /\ tail - cursor[j].taken >= N
Subscribed(j) == reader[j].pc \notin {"join", "tail", "start"}
StartAt(j, at) == cursor' = IF cursor[j].taken # NotStarted THEN cursor
                            ELSE [cursor EXCEPT ![j].start = at, ![j].taken = at]

\* Senders and clearers. In each action, f names the fault of a broken form, or is "none".
ReadTail(p, f) ==
  /\ scanner[p].pc = "tail" /\ (IsSender(p) => tail < L)
  /\ scanner' = [scanner EXCEPT ![p].pc = IF IsSender(p) THEN "limit" ELSE "array",
                                ![p].seen = tail, ![p].floor = IF f = "uncapped" THEN L ELSE tail]
  /\ UNCHANGED <<tail, cleared, limit, open, cursor, reader>>
ToPut(p) == [Idle EXCEPT !.pc = "put", !.seen = scanner[p].seen]
ReadLimit(p) ==
  /\ scanner[p].pc = "limit"
  /\ scanner' = [scanner EXCEPT ![p] = IF @.seen < limit THEN ToPut(p) ELSE [@ EXCEPT !.pc = "array"]]
  /\ UNCHANGED <<tail, cleared, limit, open, cursor, reader>>
ReadArray(p) ==
  /\ scanner[p].pc = "array" /\ scanner' = [scanner EXCEPT ![p].pc = "scan", ![p].todo = open]
  /\ UNCHANGED <<tail, cleared, limit, open, cursor, reader>>
Scan(p, f) ==
  /\ scanner[p].pc = "scan"
  /\ \E j \in scanner[p].todo :
       scanner' = IF j \notin open /\ f # "countsClosed" THEN [scanner EXCEPT ![p].todo = @ \ {j}]
                  ELSE IF cursor[j].taken = NotStarted
                  THEN [scanner EXCEPT ![p].pc = "help", ![p].helped = j,
                                       ![p].offer = IF f = "staleHelp" THEN scanner[p].seen ELSE tail]
                  ELSE [scanner EXCEPT ![p].todo = @ \ {j}, ![p].floor = Min(@, cursor[j].taken),
                                       ![p].wasFull = IsSender(p) /\ (@ \/ Full)]
  /\ UNCHANGED <<tail, cleared, limit, open, cursor, reader>>
Help(p) ==
  /\ scanner[p].pc = "help" /\ StartAt(scanner[p].helped, scanner[p].offer)
  /\ scanner' = [scanner EXCEPT ![p].pc = "scan", ![p].helped = 0, ![p].offer = 0]
  /\ UNCHANGED <<tail, cleared, limit, open, reader>>
Scanned(p) == scanner[p].pc = "scan" /\ scanner[p].todo = {}
HasRoom(p) == scanner[p].seen < scanner[p].floor + N
SetLimit(p) ==
  /\ IsSender(p) /\ Scanned(p) /\ limit' = scanner[p].floor + N
  /\ scanner' = [scanner EXCEPT ![p] = IF HasRoom(p) THEN ToPut(p) ELSE Idle]
  /\ UNCHANGED <<tail, cleared, open, cursor, reader>>
Put(p) ==
  /\ scanner[p].pc = "put" /\ tail' = (IF tail = scanner[p].seen THEN tail + 1 ELSE tail)
  /\ scanner' = [scanner EXCEPT ![p] = Idle]
  /\ UNCHANGED <<cleared, limit, open, cursor, reader>>
Clear(p) ==
  /\ ~IsSender(p) /\ Scanned(p) /\ cleared' = Max(cleared, scanner[p].floor)
  /\ scanner' = [scanner EXCEPT ![p] = Idle]
  /\ UNCHANGED <<tail, limit, open, cursor, reader>>
Scanner(p, f) == \/ ReadTail(p, f) \/ ReadLimit(p) \/ ReadArray(p) \/ Scan(p, f) \/ Help(p)
                 \/ SetLimit(p) \/ Put(p) \/ Clear(p)

\* Subscriptions. None of their steps changes these.
Others == <<tail, cleared, limit, scanner>>
Earlier(j) == IF Chain THEN j - 1 ELSE 0
Join(j, f) ==
  /\ reader[j].pc = "join" /\ \A i \in 1..Earlier(j) : Subscribed(i)
  /\ open' = IF f = "earlyStart" THEN open ELSE open \cup {j}
  /\ cursor' = [cursor EXCEPT ![j].start = tail] /\ reader' = [reader EXCEPT ![j].pc = "tail"]
  /\ UNCHANGED Others
ReadStart(j) ==
  /\ reader[j].pc = "tail" /\ reader' = [reader EXCEPT ![j].pc = "start", ![j].seen = tail]
  /\ UNCHANGED <<Others, open, cursor>>
Start(j) ==
  /\ reader[j].pc = "start" /\ StartAt(j, reader[j].seen) /\ open' = open \cup {j}
  /\ reader' = [reader EXCEPT ![j] = Reader("idle")] /\ UNCHANGED Others
Finish(j, f) ==
  /\ reader[j].pc \in {"idle", "work"}
  /\ cursor' = IF f = "lateFinish" /\ cursor[j].taken = tail THEN cursor
               ELSE [cursor EXCEPT ![j].finished = cursor[j].taken]
  /\ reader' = IF cursor[j].taken < reader[j].runEnd THEN [reader EXCEPT ![j].pc = "read"]
               ELSE [reader EXCEPT ![j].pc = "look", ![j].runEnd = NoStage, ![j].stage = Earlier(j)]
  /\ UNCHANGED <<Others, open>>
ReadStage(j, f) ==
  LET i == reader[j].stage
      allowed == IF f = "noFinished" THEN cursor[i].taken ELSE cursor[i].finished
  IN /\ reader[j].pc = "look" /\ i > 0
     /\ reader' = [reader EXCEPT ![j].runEnd = IF i \in open THEN Min(@, allowed) ELSE @,
                                 ![j].stage = IF f = "directOnly" THEN 0 ELSE i - 1]
     /\ UNCHANGED <<Others, open, cursor>>
BeginRun(j) ==
  LET end == IF reader[j].runEnd = NoStage THEN tail ELSE reader[j].runEnd
  IN /\ reader[j].pc = "look" /\ reader[j].stage = 0
     /\ reader' = IF cursor[j].taken < end THEN [reader EXCEPT ![j].pc = "read", ![j].runEnd = end]
                  ELSE [reader EXCEPT ![j].pc = "idle", ![j].runEnd = 0]
     /\ UNCHANGED <<Others, open, cursor>>
Slot(k) == IF cleared <= k /\ k < tail THEN k + 1 ELSE 0
ReadSlot(j) ==
  /\ reader[j].pc = "read" /\ reader' = [reader EXCEPT ![j].pc = "take", ![j].seen = Slot(cursor[j].taken)]
  /\ UNCHANGED <<Others, open, cursor>>
Take(j) ==
  /\ reader[j].pc = "take" /\ cursor' = [cursor EXCEPT ![j].taken = @ + 1]
  /\ reader' = [reader EXCEPT ![j].pc = "work", ![j].seen = 0, ![j].out = Append(@, reader[j].seen)]
  /\ UNCHANGED <<Others, open>>
Leave(j) ==
  /\ j \in open /\ Subscribed(j) /\ open' = open \ {j} /\ reader' = [reader EXCEPT ![j] = Reader("gone")]
  /\ cursor' = [cursor EXCEPT ![j] = [start |-> 0, taken |-> 0, finished |-> 0]] /\ UNCHANGED Others
Subscription(j, f) ==
  ReadStart(j) \/ Start(j) \/ Finish(j, f) \/ ReadStage(j, f) \/ BeginRun(j) \/ ReadSlot(j) \/ Take(j)

NextWith(f) == (\E p \in P : Scanner(p, f)) \/ \E j \in S : Join(j, f) \/ Subscription(j, f) \/ Leave(j)
Fair(f) == (\A p \in P : WF_vars(Scanner(p, f))) /\ \A j \in S : WF_vars(Subscription(j, f))
Next == NextWith("none")
Spec == Init /\ [][Next]_vars
FairSpec == Spec /\ Fair("none")

\* The broken forms, which BroadcastSpec.Fault describes.
EarlyStartSpec == Init /\ [][NextWith("earlyStart")]_vars
UncappedSpec == Init /\ [][NextWith("uncapped")]_vars
StaleHelpSpec == Init /\ [][NextWith("staleHelp")]_vars
CountsClosedSpec == Init /\ [][NextWith("countsClosed")]_vars
NoFinishedSpec == Init /\ [][NextWith("noFinished")]_vars
DirectOnlySpec == Init /\ [][NextWith("directOnly")]_vars
LateFinishSpec == Init /\ [][NextWith("lateFinish")]_vars /\ Fair("lateFinish")

\* A subscription may start at a tail that has since moved on, so its channel need not begin empty.
Ch(j) == Numbers(cursor[j].taken, tail)
View(j) == INSTANCE BChan WITH Msg <- 1..L, Input <- Numbers(0, L),
                               in <- Numbers(tail, L), ch <- Ch(j), out <- reader[j].out
RefinesBChan ==
  [][\A j \in S : Live(j)' => IF Live(j) THEN View(j)!Next \/ UNCHANGED View(j)!vars
                              ELSE Len(Ch(j)') <= N]_vars

Truthful == [](\A p \in 1..Senders : Scanned(p) /\ ~HasRoom(p) => scanner[p].wasFull)
StartsInTime == [][\A j \in S : ~Live(j) /\ Live(j)' => cursor'[j].start \in cursor[j].start..tail]_vars
GetsEveryMessage ==
  [](\A j \in S : Live(j) => /\ reader[j].out = Numbers(cursor[j].start, cursor[j].taken)
                             /\ cleared <= cursor[j].taken)
DoneWith(i) == cursor[i].taken - (IF reader[i].pc = "work" THEN 1 ELSE 0)
StagesInOrder ==
  [](\A j \in open : \A i \in (1..Earlier(j)) \cap open : reader[j].out # <<>> => cursor[j].taken <= DoneWith(i))
Delivers == <>[](tail = L /\ \A j \in open : cursor[j].taken = L)
=============================================================================
