--------------------------------- MODULE Lane ---------------------------------
\* A lane of MappedChannel: Lamport's ring over N cells, which stand for bytes. A record takes from
\* H to Largest cells, of which the first H are its header. The messages are 1 to L.
\* cell, p and c are the file; s and r are private to the sender and the receiver; h is history.
EXTENDS Integers, Sequences, FiniteSets
CONSTANTS N, H, Largest, L, Crashes
VARIABLES cell, p, c, s, r, h, calm
vars == <<cell, p, c, s, r, h, calm>>

\* A cell's digits are its message, its record's size and its place there, so any tear shows.
Junk == 0
Padding == 10
First(message, size) == 100 * message + 10 * size
MessageOf(x) == x \div 100
SizeOf(x) == (x \div 10) % 10

Rest(at) == N - (at % N)
Pad(at, size) == IF Rest(at) < size THEN Rest(at) ELSE 0
NewSender(at, free, made) ==
  [pc |-> "idle", tail |-> at, seenC |-> free, made |-> made, size |-> 0, todo |-> {}]
NewReceiver(at, end) == [pc |-> "look", head |-> at, seenP |-> end, copied |-> 0, got |-> Junk]

Init == /\ cell = [k \in 0..(N - 1) |-> Junk] /\ p = 0 /\ c = 0 /\ calm = ~Crashes
        /\ s = NewSender(0, 0, 0) /\ r = NewReceiver(0, 0)
        /\ h = [sent |-> 0, owed |-> 0, freed |-> 0, seen |-> 0, repeat |-> FALSE]

\* The sender. Its todo holds the offsets from tail that it has yet to write.
Gap == Pad(s.tail, s.size)
End == s.tail + Gap + s.size
Fits == End <= s.seenC + N
Choose == /\ s.pc = "idle" /\ s.made < L
          /\ \E size \in H..Largest : s' = [s EXCEPT !.pc = "room", !.size = size]
          /\ UNCHANGED <<cell, p, h>>
Room == /\ s.pc = "room" /\ UNCHANGED <<cell, p, h>>
        /\ LET mark == IF Gap >= H THEN 0..(H - 1) ELSE {}
           IN s' = IF Fits THEN [s EXCEPT !.pc = "write", !.todo = mark \cup Gap..(Gap + s.size - 1)]
                           ELSE [s EXCEPT !.seenC = c]
Write == /\ s.pc = "write" /\ UNCHANGED <<p, h>>
         /\ \E k \in s.todo :
              /\ cell' = [cell EXCEPT ![(s.tail + k) % N] =
                            IF k < Gap THEN Padding + k ELSE First(s.made + 1, s.size) + k - Gap]
              /\ s' = IF s.todo = {k} THEN NewSender(End, s.seenC, s.made + 1)
                                      ELSE [s EXCEPT !.todo = @ \ {k}]
StoreP(to, sent) == /\ p < to /\ p' = to /\ UNCHANGED <<cell, s>>
                    /\ h' = [h EXCEPT !.sent = sent, !.owed = IF sent > h.sent THEN sent - h.sent - 1 ELSE 0]
Publish(f) == (s.pc = "idle" \/ (s.pc = "room" /\ f # "hoarding")) /\ StoreP(s.tail, s.made)
Scribble(f) == LET free == s.seenC + N - s.tail + (IF f = "overreach" THEN 1 ELSE 0)
               IN /\ s.pc = "idle" /\ UNCHANGED <<p, s, h>>
                  /\ cell' = [k \in DOMAIN cell |-> IF (k - s.tail) % N < free THEN Junk ELSE cell[k]]
EarlyP == s.pc = "write" /\ Cardinality(s.todo) = 1 /\ StoreP(End, s.made + 1)
LonePadding == s.pc = "write" /\ (\A k \in s.todo : k >= Gap) /\ StoreP(s.tail + Gap, s.made)
CrashSender == ~calm /\ s' = NewSender(p, c, h.sent) /\ UNCHANGED <<cell, p, h>>
Sender(A) == h.owed = 0 /\ A /\ UNCHANGED <<c, r, calm>>

\* The receiver. Its got is the first cell that it copied, or Junk if the others do not go with it.
Look == /\ r.pc = "look" /\ UNCHANGED <<c, h>>
        /\ r' = IF r.head < r.seenP THEN [r EXCEPT !.pc = "copy"] ELSE [r EXCEPT !.seenP = p]
Copy == LET x == cell[(r.head + r.copied) % N]
            first == IF r.copied = 0 THEN x - (x % 10) ELSE r.got
            got == IF x = first + r.copied THEN first ELSE Junk
            n == r.copied + 1
        IN /\ r.pc = "copy" /\ UNCHANGED <<c, h>>
           /\ r' = IF Rest(r.head) < H \/ (n = H /\ got = Padding)
                     THEN [r EXCEPT !.head = @ + Rest(@), !.copied = 0, !.got = Junk]
                     ELSE [r EXCEPT !.copied = n, !.got = got,
                                    !.pc = IF n >= H /\ n >= SizeOf(got) THEN "has" ELSE "copy"]
Seen == [h EXCEPT !.seen = MessageOf(r.got), !.repeat = FALSE]
StoreC(history) == /\ c' = r.head + r.copied /\ r' = NewReceiver(c', r.seenP)
                   /\ h' = [history EXCEPT !.freed = @ + 1]
Receive == r.pc = "has" /\ StoreC(Seen)
Act == r.pc = "has" /\ r' = [r EXCEPT !.pc = "acted"] /\ h' = Seen /\ UNCHANGED c
Free == r.pc = "acted" /\ StoreC(h)
EarlyC == r.pc = "copy" /\ r.copied >= H /\ c' = r.head + SizeOf(r.got) /\ UNCHANGED <<r, h>>
CrashReceiver == /\ ~calm /\ r' = NewReceiver(c, p) /\ UNCHANGED c
                 /\ h' = [h EXCEPT !.repeat = @ \/ r.pc = "acted"]
Receiver(A) == h.owed = 0 /\ A /\ UNCHANGED <<cell, p, s, calm>>

\* BChan sends one message in a step. So a batch is followed at once by a step for each of its other
\* messages, which changes only history.
Account == h.owed > 0 /\ h' = [h EXCEPT !.owed = @ - 1] /\ UNCHANGED <<cell, p, c, s, r, calm>>
Calm == calm' = TRUE /\ UNCHANGED <<cell, p, c, s, r, h>>

\* f names a fault, or is "none".
Sends(f) == Sender(Choose \/ Room \/ Write \/ Publish(f))
Receives == Receiver(Look \/ Copy \/ Receive \/ Act \/ Free) \/ Account
Steps(f) == Sends(f) \/ Receives \/ Sender(Scribble(f) \/ CrashSender) \/ Receiver(CrashReceiver)
Next == Steps("none")
Spec == Init /\ [][Next]_vars
\* In the fair forms the crashes come to an end.
ReceiverFairSpec == Init /\ [][Next \/ Calm]_vars /\ WF_vars(Calm) /\ WF_vars(Receives)
FairSpec == ReceiverFairSpec /\ WF_vars(Sends("none"))

\* Broken forms.
EarlyPSpec == Init /\ [][Next \/ Sender(EarlyP)]_vars
EarlyCSpec == Init /\ [][Next \/ Receiver(EarlyC)]_vars
LonePaddingSpec == Init /\ [][Next \/ Sender(LonePadding)]_vars
OverreachSpec == Init /\ [][Steps("overreach")]_vars
HoardingSpec == /\ Init /\ [][Steps("hoarding") \/ Calm]_vars
                /\ WF_vars(Calm) /\ WF_vars(Receives) /\ WF_vars(Sends("hoarding"))

\* The messages in the file from a count up to p. A torn one is 0, and ends the list.
Holds(at, first, size) == size <= Rest(at) /\ \A k \in 0..(size - 1) : cell[(at + k) % N] = first + k
RECURSIVE Held(_)
Held(at) == LET x == cell[at % N]
            IN IF at >= p THEN <<>>
               ELSE IF Rest(at) < H \/ Holds(at, Padding, H) THEN Held(at + Rest(at))
               ELSE IF MessageOf(x) > 0 /\ Holds(at, x - (x % 10), SizeOf(x)) /\ at + SizeOf(x) <= p
                      THEN <<MessageOf(x)>> \o Held(at + SizeOf(x))
               ELSE <<0>>
From(a, b) == [k \in 1..(b - a + 1) |-> a + k - 1]
Chan == INSTANCE BChan WITH N <- N \div H, Msg <- 1..L, Input <- From(1, L),
                            in <- From(h.sent - h.owed + 1, L), out <- From(1, h.freed),
                            ch <- SubSeq(Held(c), 1, Len(Held(c)) - h.owed)
RefinesBChan == Chan!Spec
RefinesFairBChan == Chan!FairSpec

\* What is handed over is whole, and is the next message, or the last again after a crash at "acted".
InOrder == [](r.pc = "has" => MessageOf(r.got) = IF h.repeat THEN h.seen ELSE h.seen + 1)
NoRepeats == [](r.pc = "has" => MessageOf(r.got) # h.seen)
NeverOnlyPadding == [](r.pc = "copy" => r.head < r.seenP)
RoomWhenEmpty == [](p = c => Pad(p, Largest) + Largest <= N)
Delivers == <>[](h.freed = L)
=============================================================================
