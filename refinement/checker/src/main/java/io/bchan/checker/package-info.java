/**
 * A model checker, which tests a concurrent design by trying every order of its steps.
 *
 * <p>Describe the design as a {@link io.bchan.checker.Spec}, say what must be true of it with a
 * {@link io.bchan.checker.Claim}, and call {@link io.bchan.checker.Spec#check}. The {@link
 * io.bchan.checker.Result} says that the claim holds, or shows the steps that break it. The meaning
 * of a spec is that of the TLA+ language, but you need not know that language to write one.
 */
@NullMarked
package io.bchan.checker;

import org.jspecify.annotations.NullMarked;
