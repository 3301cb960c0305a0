----------------------------- MODULE LockFreeDrop -----------------------------
\* A model of DropOldestChannel. A sender adds its message whatever the capacity, and then takes
\* from the head until at most N are held, up to the tail that it has read.
EXTENDS Integers, Sequences
CONSTANTS Senders, N, L
VARIABLES head, tail, sent, out, dropped, pc, mustLeave, seen
vars == <<head, tail, sent, out, dropped, pc, mustLeave, seen>>

\* The slots hold the messages from head + 1 to tail. The sends of those up to sent have taken effect.
S == 1..Senders
Init == /\ head = 0 /\ tail = 0 /\ sent = 0 /\ out = <<>> /\ dropped = <<>>
        /\ pc = [i \in S |-> "put"] /\ mustLeave = [i \in S |-> 0] /\ seen = [i \in S |-> 0]

\* This step is not in the code. It follows a put or a receive at once, as no other is then enabled.
Due == sent < tail /\ sent - head < N
TakeEffect == Due /\ sent' = sent + 1 /\ UNCHANGED <<head, tail, out, dropped, pc, mustLeave, seen>>

Step(i, from, to) == ~Due /\ pc[i] = from /\ pc' = [pc EXCEPT ![i] = to]
Put(i) == /\ Step(i, "put", "tail") /\ tail < L /\ tail' = tail + 1
          /\ UNCHANGED <<head, sent, out, dropped, mustLeave, seen>>
ReadTail(i) == /\ Step(i, "tail", "look") /\ mustLeave' = [mustLeave EXCEPT ![i] = tail - N]
               /\ UNCHANGED <<head, tail, sent, out, dropped, seen>>
Look(i) == /\ Step(i, "look", "count") /\ seen' = [seen EXCEPT ![i] = head]
           /\ UNCHANGED <<head, tail, sent, out, dropped, mustLeave>>
Count(i) == /\ Step(i, "count", IF head >= mustLeave[i] THEN "put" ELSE "take")
            /\ UNCHANGED <<head, tail, sent, out, dropped, mustLeave, seen>>
TakeIf(i, condition) ==
  /\ Step(i, "take", "look")
  /\ IF condition THEN /\ head' = head + 1 /\ dropped' = Append(dropped, head + 1)
                       /\ sent' = IF sent < tail THEN sent + 1 ELSE sent
                  ELSE UNCHANGED <<head, sent, dropped>>
  /\ UNCHANGED <<tail, out, mustLeave, seen>>
Receive == /\ ~Due /\ head < tail /\ head' = head + 1 /\ out' = Append(out, head + 1)
           /\ UNCHANGED <<tail, sent, dropped, pc, mustLeave, seen>>

Common == TakeEffect \/ Receive \/ \E i \in S : Put(i) \/ ReadTail(i) \/ Look(i) \/ Count(i)
Next == Common \/ \E i \in S : TakeIf(i, head = seen[i])
Spec == Init /\ [][Next]_vars

\* A broken form: the sender takes whatever is at the head by then.
PollSpec == Init /\ [][Common \/ \E i \in S : TakeIf(i, head < tail)]_vars

Numbers(from, to) == [k \in 1..(to - from) |-> from + k]
Lossy == INSTANCE LossyBChan WITH Oldest <- TRUE, ch <- Numbers(head, sent), in <- Numbers(sent, L)
RefinesLossyBChan == Lossy!Spec

\* While a send has yet to take effect, some sender that will see to it has not returned.
NoSendIsLate == \/ sent = tail \/ Due
                \/ \E i \in S : pc[i] = "tail" \/ (pc[i] # "put" /\ mustLeave[i] + N >= tail)
=============================================================================
