package io.bchan.properties;

import io.bchan.bakery.BakeryLock;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.locks.Lock;

/** The two forms of the bakery lock. */
enum LockForm {
  LEASED,
  PARTICIPANTS;

  /** Returns one lock as that many threads see it: each uses only its own element. */
  List<Lock> views(int threads) {
    return this == LEASED
        ? Collections.nCopies(threads, new BakeryLock())
        : BakeryLock.participants(threads);
  }
}
