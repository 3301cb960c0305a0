package io.bchan.explorer.internal.guest;

/** What a survey's threads share: the subject, and whatever its calls need. */
public abstract class Rig {
  /** The verdict names this. */
  final Object subject;

  Rig(Object subject) {
    this.subject = subject;
  }
}
