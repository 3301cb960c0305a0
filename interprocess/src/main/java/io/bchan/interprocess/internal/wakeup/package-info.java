/** How a process that sleeps is woken by another, through a Unix-domain socket. */
@NullMarked
package io.bchan.interprocess.internal.wakeup;

import org.jspecify.annotations.NullMarked;
