package io.bchan.bakery;

import org.jspecify.annotations.Nullable;

/** Where threads wait, in order, for a seat of a {@link LeasedBakery}. */
final class Lobby {
  private final LeasedBakery bakery;

  /** This object's monitor guards it. No thread waits inside that. */
  private final Line<Guest> guests = new Line<>();

  /** Volatile: read without the monitor. */
  private volatile int size;

  Lobby(LeasedBakery bakery) {
    this.bakery = bakery;
  }

  Guest newGuest() {
    return new Guest();
  }

  /** However this ends, the caller must mark the guest gone and then call {@link #tidy}. */
  void join(Guest guest) {
    synchronized (this) {
      bakery.setLobbyInUse(true);
      guests.add(guest);
      size = size + 1;
    }
    wakeFirst(); // In case an exit could not.
  }

  /** Takes out a guest that is gone, and any before the first that could not see to it. */
  void tidy(@Nullable Guest guest) {
    synchronized (this) {
      if (guest != null) {
        remove(guest);
      }
      for (Guest first; (first = guests.first()) != null && first.gone; ) {
        remove(first);
      }
      bakery.setLobbyInUse(size > 0);
    }
    wakeFirst();
  }

  private synchronized void remove(Guest guest) {
    if (guests.remove(guest)) {
      size = size - 1;
    }
  }

  void wakeFirst() {
    Guest first = guests.firstNotGone();
    if (first != null && bakery.hasVacancy()) {
      first.wake();
    }
  }

  boolean isDeserted() {
    return guests.firstNotGone() == null;
  }

  int size() {
    return size;
  }

  /** One thread's stay. */
  final class Guest extends Line.Member<Guest> {
    @Override
    protected boolean ready() {
      return guests.firstNotGone() == this && bakery.hasVacancy();
    }

    @Override
    protected Object blocker() {
      return bakery.holder;
    }
  }
}
