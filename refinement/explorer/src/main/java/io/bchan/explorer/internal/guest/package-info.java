/** Code that runs only inside the interpreter: stand-ins for JDK classes, and the test drivers. */
@NullMarked
package io.bchan.explorer.internal.guest;

import org.jspecify.annotations.NullMarked;
