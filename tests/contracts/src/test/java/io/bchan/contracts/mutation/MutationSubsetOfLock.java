package io.bchan.contracts.mutation;

import io.bchan.bakery.BakeryLock;
import io.bchan.contracts.lock.ConditionContract;
import io.bchan.contracts.lock.LockDiagnosisContract;
import io.bchan.contracts.lock.LockErrorContract;
import io.bchan.contracts.lock.LockMonitoringContract;
import io.bchan.contracts.lock.LockParkingContract;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.locks.Lock;
import org.junit.jupiter.api.extension.ExtendWith;

/** The quick part of the lock's contract, for the pit profile. */
@ExtendWith(MutationSubset.class)
class MutationSubsetOfLock
    implements ConditionContract,
        LockDiagnosisContract,
        LockErrorContract,
        LockMonitoringContract,
        LockParkingContract {
  @Override
  public List<Lock> views(int threads) {
    return Collections.nCopies(threads, new BakeryLock());
  }
}
