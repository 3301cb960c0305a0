package io.bchan.explorer.internal.guest;

/** Stands in for CallSite. */
public abstract class ModelCallSite {
  private final ModelMethodHandle target;

  ModelCallSite(ModelMethodHandle target) {
    this.target = target;
  }

  public final ModelMethodHandle getTarget() {
    return target;
  }
}
