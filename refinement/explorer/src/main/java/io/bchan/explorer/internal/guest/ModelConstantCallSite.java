package io.bchan.explorer.internal.guest;

/** Stands in for ConstantCallSite, the one kind of call site that a program may make. */
public class ModelConstantCallSite extends ModelCallSite {
  public ModelConstantCallSite(ModelMethodHandle target) {
    super(target);
  }
}
