package io.bchan.channel.internal.select;

/** Lets a public sender be selected on, without the methods of {@link Selectable} in its API. */
public abstract class SenderFacade<T> {
  final Selectable<T> target;

  /** Is given the sender to which this one passes its calls. */
  protected SenderFacade(Selectable<T> target) {
    this.target = target;
  }
}
