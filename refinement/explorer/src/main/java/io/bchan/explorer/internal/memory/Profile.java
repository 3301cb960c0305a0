package io.bchan.explorer.internal.memory;

import io.bchan.explorer.internal.code.JdkRaces;
import io.bchan.explorer.internal.code.Klass;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.BiPredicate;

/**
 * What the search has learnt about who touches what. The reductions rest on it: a location that one
 * thread owns needs no scheduling point, and a value that nobody could read needs no keeping.
 *
 * <p>It starts empty and only grows. A search counts only if the profile did not grow while it ran,
 * for then the first access to contradict the profile would have been reached, and was not.
 */
public final class Profile {
  private final BiPredicate<Obj, Integer> racesAccepted;

  /** Goes up with everything that is learnt. */
  int version;

  /** Goes up with whatever could change how a memory is pruned or hashed. */
  int changes;

  /** Whether to assume the worst of every location, as a replay does. */
  boolean unreduced;

  /** Whether to keep every lap of a spin loop, and far longer histories. */
  boolean exact;

  /** Those that have taken effect. */
  private final Set<Simplification> simplifications = EnumSet.noneOf(Simplification.class);

  private int acquireFences;
  private boolean fullFences;
  private boolean racyReads;

  public Profile(BiPredicate<Obj, Integer> racesAccepted) {
    this.racesAccepted = racesAccepted;
  }

  public int version() {
    return version;
  }

  public int changes() {
    return changes;
  }

  /** Says that something has been learnt that is kept elsewhere. */
  public void learn() {
    version++;
  }

  public boolean isUnreduced() {
    return unreduced;
  }

  public void setUnreduced(boolean unreduced) {
    this.unreduced = unreduced;
  }

  public boolean isExact() {
    return exact;
  }

  public void makeExact() {
    exact = true;
  }

  public Set<Simplification> simplifications() {
    return Collections.unmodifiableSet(simplifications);
  }

  /** Says that a simplification has taken effect. */
  public void simplify(Simplification how) {
    simplifications.add(how);
  }

  boolean has(Simplification how) {
    return simplifications.contains(how);
  }

  Usage of(Obj obj, int slot) {
    return unreduced ? Usage.ANY : learnt(obj, slot);
  }

  Usage learnt(Obj obj, int slot) {
    if (obj.usage == null) {
      obj.usage = new Usage[obj.base.length];
    }
    Usage usage = obj.usage[slot];
    if (usage == null) {
      boolean meant =
          JdkRaces.areMeant(obj.type, obj.field(slot))
              || (obj.maker != null && obj.maker.isTheJdks());
      usage = new Usage(plainMode(obj, slot, meant), meant);
      obj.usage[slot] = usage;
    }
    return usage;
  }

  private Mode plainMode(Obj obj, int slot, boolean meant) {
    if (JdkRaces.hasVolatileElements(obj.type)) {
      return Mode.VOLATILE;
    } else if (JdkRaces.holdsAView(obj.field(slot))) {
      return Mode.OPAQUE;
    }
    return meant || racesAccepted.test(obj, slot) ? Mode.RACY : Mode.PLAIN;
  }

  void note(Usage usage, int kind, int threads) {
    if ((usage.threads[kind] & threads) != threads) {
      changes++;
      usage.threads[kind] |= threads;
      version++;
    }
  }

  /** No reduction can have gone wrong on a location that one thread owns, or that none writes. */
  void noteAccess(Usage usage, int kind, int threadBit, int slot) {
    if ((usage.threads[kind] & threadBit) == 0) {
      changes++;
      usage.threads[kind] |= threadBit;
      boolean contested = usage.all() != threadBit && (slot < Klass.HEADER || usage.writers() != 0);
      version += contested ? 1 : 0;
    }
  }

  void noteFence(int threadBit, boolean full) {
    if (!unreduced && ((acquireFences & threadBit) == 0 || (full && !fullFences))) {
      changes++;
      acquireFences |= threadBit;
      fullFences |= full;
      version++;
    }
  }

  void noteRacyRead() {
    racyReads = true;
  }

  boolean hasRacyRead() {
    return racyReads;
  }

  boolean hasAcquireFence(int threadBit) {
    return unreduced || (acquireFences & threadBit) != 0;
  }

  boolean hasFullFence() {
    return unreduced || fullFences;
  }
}
