------------------------------ MODULE FileBakery ------------------------------
\* FileBakeryLock: the bakery among N processes that may withdraw, or die at any step. Each has a
\* flag, a ticket and a tenure in the file. With Disk = FALSE the words are atomic, and a waiter
\* clears those of a dead process. With Disk = TRUE they are safe registers, and stay as they are
\* until their process is opened again. MaxTenure = 0 leaves the tenures out.
\* word is the file; own[i] is private to process i; ahead and abandoned are history.
EXTENDS Integers
CONSTANTS N, MaxNum, MaxTenure, Disk
VARIABLES word, own, ahead, abandoned, calm
vars == <<word, own, ahead, abandoned, calm>>
history == <<ahead, abandoned>>

Procs == 1..N
Others(i) == Procs \ {i}
At(pc) == [pc |-> pc, todo |-> {}, max |-> 0, nxt |-> 0]
Init == /\ word = [w \in {"flag", "ticket", "tenure"} |-> [i \in Procs |-> 0]]
        /\ own = [i \in Procs |-> At("ncs")]
        /\ ahead = [i \in Procs |-> {}] /\ abandoned = FALSE /\ calm = FALSE

pc(i) == own[i].pc
Become(i, state) == own' = [own EXCEPT ![i] = state]
GoTo(i, to) == own' = [own EXCEPT ![i].pc = to]
Set(w, i, value) == word' = [word EXCEPT ![w][i] = value]
Waiting(i) == pc(i) \in {"seeFlag", "seeTicket", "clearFlag", "clearTicket"}
Holding(i) == pc(i) \in {"look", "mark", "cs", "unmark"}
Without(i) == [j \in Procs |-> ahead[j] \ {i}]
NextOdd(i) == own[i].max + 1 + (own[i].max % 2)
AtBound(i) == \/ pc(i) = "choose" /\ own[i].max >= MaxNum
              \/ pc(i) \in {"mark", "repair"} /\ NextOdd(i) >= MaxTenure

\* On the disk a write first leaves its word Torn, and a read of that may return anything.
\* Here and below, f names a fault, or is "none".
Torn == -1
Write(i, at, w, value, Then) ==
  /\ pc(i) = at /\ ~AtBound(i)
  /\ IF Disk /\ word[w][i] # Torn THEN Set(w, i, Torn) /\ UNCHANGED <<own, history>>
                                  ELSE Set(w, i, value) /\ Then
Put(i, at, w, value, state) == Write(i, at, w, value, Become(i, state) /\ UNCHANGED history)
Reads(f, w, j) ==
  IF word[w][j] = Torn \/ (f = "oneBlock" /\ w # "tenure" /\ Torn \in {word.flag[j], word.ticket[j]})
    THEN 0..(CASE w = "flag" -> 1 [] w = "ticket" -> MaxNum [] w = "tenure" -> MaxTenure)
    ELSE {word[w][j]}
\* Reads one of the words that are left, and keeps the greatest value.
Scan(f, i, at, w, to) ==
  /\ pc(i) = at /\ UNCHANGED <<word, history>>
  /\ \E j \in own[i].todo : \E x \in Reads(f, w, j) :
       own' = [own EXCEPT ![i].todo = @ \ {j}, ![i].max = IF x > @ THEN x ELSE @,
                          ![i].pc = IF own[i].todo = {j} THEN to ELSE at]

\* The doorway.
Begin(i) == /\ pc(i) = "ncs" /\ GoTo(i, "raise") /\ UNCHANGED <<word, abandoned>>
            /\ ahead' = [ahead EXCEPT ![i] = {j \in Procs : Waiting(j)}]
Raise(f, i) == Put(i, "raise", "flag", IF f = "flagless" THEN 0 ELSE 1, [At("scan") EXCEPT !.todo = Others(i)])
Choose(i) == Put(i, "choose", "ticket", own[i].max + 1, At("lower"))
Awaiting(j, rest) == [At("seeFlag") EXCEPT !.nxt = j, !.todo = rest \ {j}]
\* If each raising of a flag has its own value, a waiter can tell that the one it saw is over.
Told(f, i) == [j \in Procs |-> IF f = "counted" /\ pc(j) = "seeFlag" /\ own[j].nxt = i
                                 THEN [own[j] EXCEPT !.pc = "seeTicket"] ELSE own[j]]
Lower(f, i) == \E j \in Others(i) :
  Write(i, "lower", "flag", 0, own' = [Told(f, i) EXCEPT ![i] = Awaiting(j, Others(i))] /\ UNCHANGED history)

\* The wait, for one other process at a time.
SeeFlag(f, i) == /\ pc(i) = "seeFlag" /\ 0 \in Reads(f, "flag", own[i].nxt)
                 /\ GoTo(i, "seeTicket") /\ UNCHANGED <<word, history>>
SeeTicket(f, i) ==
  /\ pc(i) = "seeTicket" /\ UNCHANGED <<word, abandoned>>
  /\ \E x \in Reads(f, "ticket", own[i].nxt) :
       x = 0 \/ x > word.ticket[i] \/ (x = word.ticket[i] /\ own[i].nxt > i)
  /\ IF own[i].todo = {}
       THEN /\ Become(i, IF MaxTenure = 0 THEN At("cs") ELSE [At("look") EXCEPT !.todo = Procs])
            /\ ahead' = Without(i)
       ELSE \E j \in own[i].todo : Become(i, Awaiting(j, own[i].todo)) /\ UNCHANGED ahead
Leave(i, to) == Become(i, At(to)) /\ ahead' = [Without(i) EXCEPT ![i] = {}] /\ UNCHANGED word
Withdraw(f, i) == /\ pc(i) \in {"seeFlag", "seeTicket"} /\ (~calm \/ f \in {"restless", "counted"})
                  /\ Leave(i, "exit") /\ UNCHANGED abandoned

\* A prober has the dead process's slot, with a shared lock, at clearFlag and clearTicket.
Probe(f, i) == LET j == own[i].nxt IN
  /\ ~Disk /\ f # "noProbe" /\ UNCHANGED history
  /\ \/ /\ pc(i) \in {"seeFlag", "seeTicket"} /\ pc(j) = "dead" /\ word.flag[j] + word.ticket[j] > 0
        /\ GoTo(i, "clearFlag") /\ UNCHANGED word
     \/ pc(i) = "clearFlag" /\ Set("flag", j, 0) /\ GoTo(i, "clearTicket")
     \/ pc(i) = "clearTicket" /\ Set("ticket", j, 0) /\ GoTo(i, "seeTicket")
Probed(i) == \E j \in Procs : pc(j) \in {"clearFlag", "clearTicket"} /\ own[j].nxt = i

\* The holder. At cs, lastHolderDied is whether its max is odd.
Mark(i) == Put(i, "mark", "tenure", NextOdd(i), [own[i] EXCEPT !.pc = "cs"])
Unlock(i) == pc(i) = "cs" /\ GoTo(i, IF MaxTenure = 0 THEN "exit" ELSE "unmark") /\ UNCHANGED <<word, history>>
Unmark(i) == Write(i, "unmark", "tenure", NextOdd(i) + 1,
                   Become(i, At("exit")) /\ abandoned' = FALSE /\ UNCHANGED ahead)
Exit(i) == Put(i, "exit", "ticket", 0, At("ncs"))

\* Death, and the next owner of the slot.
Die(i) == /\ ~calm /\ pc(i) # "dead" /\ Leave(i, "dead")
          /\ abandoned' = (abandoned \/ word.tenure[i] = Torn \/ (MaxTenure > 0 /\ pc(i) \in {"cs", "unmark"}))
Open(f, i) == /\ pc(i) = "dead" /\ (f = "unguarded" \/ ~Probed(i)) /\ UNCHANGED history
              /\ Become(i, IF word.tenure[i] = Torn /\ f # "noRepair"
                             THEN [At("survey") EXCEPT !.todo = Others(i)] ELSE At("reset"))
              /\ CASE f = "forgetful" -> Set("tenure", i, 0)
                   [] f = "lateRepair" -> Set("ticket", i, 0)
                   [] OTHER -> UNCHANGED word
Repair(i) == Put(i, "repair", "tenure", NextOdd(i), At("reset"))
Reset(i) == Put(i, "reset", "flag", 0, At("exit"))

Work(f, i) == /\ \/ Raise(f, i) \/ Scan(f, i, "scan", "ticket", "choose") \/ Choose(i) \/ Lower(f, i)
                 \/ SeeFlag(f, i) \/ SeeTicket(f, i) \/ Probe(f, i)
                 \/ Scan(f, i, "look", "tenure", "mark") \/ Mark(i) \/ Unlock(i) \/ Unmark(i) \/ Exit(i)
                 \/ Scan(f, i, "survey", "tenure", "repair") \/ Repair(i) \/ Reset(i)
                 \/ Disk /\ Open(f, i)
              /\ UNCHANGED calm
Steps(f) == \E i \in Procs : Work(f, i) \/ ((Begin(i) \/ Withdraw(f, i) \/ Die(i) \/ Open(f, i)) /\ UNCHANGED calm)
Next == Steps("none")
Spec == Init /\ [][Next]_vars

\* In the fair forms the deaths and withdrawals come to an end. Only on the disk must a dead process
\* be opened again.
Calm == calm' = TRUE /\ UNCHANGED <<word, own, history>>
Fair(f) == WF_vars(Calm) /\ \A i \in Procs : WF_vars(Work(f, i))
FairSpec == Init /\ [][Next \/ Calm]_vars /\ Fair("none")
\* With withdrawals for ever, a waiter may find a flag raised at every look, unless flags are counted.
RestlessSpec == Init /\ [][Steps("restless") \/ Calm]_vars /\ Fair("restless")
CountedSpec == Init /\ [][Steps("counted") \/ Calm]_vars /\ Fair("counted")

\* Broken forms.
FlaglessSpec == Init /\ [][Steps("flagless")]_vars
OneBlockSpec == Init /\ [][Steps("oneBlock")]_vars
UnguardedSpec == Init /\ [][Steps("unguarded")]_vars
ForgetfulSpec == Init /\ [][Steps("forgetful")]_vars
NoRepairSpec == Init /\ [][Steps("noRepair")]_vars
LateRepairSpec == Init /\ [][Steps("lateRepair")]_vars
NoProbeSpec == Init /\ [][Steps("noProbe") \/ Calm]_vars /\ Fair("noProbe")

MutualExclusion == [](\A i, j \in Procs : Holding(i) /\ Holding(j) => i = j)
\* ahead[i] has those that were waiting when i began, and have not entered, withdrawn or died.
FCFS == [](\A i \in Procs : Holding(i) => ahead[i] = {})
\* abandoned is whether the last process that began to write an odd tenure died before it had written
\* the even one.
Truthful == [](\A i \in Procs : pc(i) = "cs" => (own[i].max % 2 = 1) = abandoned)
StarvationFree == \A i \in Procs : (pc(i) = "raise") ~> (pc(i) \in {"cs", "exit", "dead"})
InBounds == \A i \in Procs : ~AtBound(i)
=============================================================================
