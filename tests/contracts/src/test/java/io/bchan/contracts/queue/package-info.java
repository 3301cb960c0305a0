/** What any BlockingQueue promises, with the JDK's own as a control, and Guava's queue suite. */
package io.bchan.contracts.queue;
