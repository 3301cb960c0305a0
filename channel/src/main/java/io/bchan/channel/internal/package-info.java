/** What all channels share. Nothing here or below is API; it changes without notice. */
@NullMarked
package io.bchan.channel.internal;

import org.jspecify.annotations.NullMarked;
