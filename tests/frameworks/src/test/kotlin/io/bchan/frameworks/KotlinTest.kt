package io.bchan.frameworks

import io.bchan.buffer.LockFreeChannels
import io.bchan.channel.ChannelClosedException
import io.bchan.channel.Receiver
import java.util.concurrent.ConcurrentLinkedQueue
import java.util.concurrent.Executor
import java.util.concurrent.TimeUnit
import kotlin.concurrent.thread
import kotlin.coroutines.CoroutineContext
import kotlin.time.Duration
import kotlin.time.Duration.Companion.hours
import kotlin.time.Duration.Companion.microseconds
import kotlin.time.Duration.Companion.milliseconds
import kotlinx.coroutines.CancellableContinuation
import kotlinx.coroutines.CancellationException
import kotlinx.coroutines.CoroutineDispatcher
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.Delay
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.DisposableHandle
import kotlinx.coroutines.InternalCoroutinesApi
import kotlinx.coroutines.Job
import kotlinx.coroutines.asCoroutineDispatcher
import kotlinx.coroutines.asExecutor
import kotlinx.coroutines.async
import kotlinx.coroutines.cancelAndJoin
import kotlinx.coroutines.currentCoroutineContext
import kotlinx.coroutines.ensureActive
import kotlinx.coroutines.future.await
import kotlinx.coroutines.launch
import kotlinx.coroutines.runBlocking
import kotlinx.coroutines.withTimeoutOrNull
import kotlinx.coroutines.yield
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Assertions.assertNull
import org.junit.jupiter.api.Assertions.assertTrue
import org.junit.jupiter.api.Tag
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.Timeout
import org.junit.jupiter.api.assertThrows

// snippet
suspend fun <T : Any> Receiver<T>.awaitOrNull(timeout: Duration, executor: Executor): T? {
  currentCoroutineContext().ensureActive()
  val future = receiveAsync(executor)
  future.completeOnTimeout(null, timeout.inWholeNanoseconds, TimeUnit.NANOSECONDS)
  try {
    return future.await()
  } catch (e: CancellationException) {
    future.cancel(false)
    if (future.isCompletedExceptionally) throw e
    return future.join() ?: throw e // The message came first, so the caller must have it.
  }
}
// end of snippet

@Tag("thorough")
@Timeout(60)
class KotlinTest {
  /** Keeps its tasks until the test runs them, so that the test decides each race. */
  private class Steps : Executor {
    private val tasks = ConcurrentLinkedQueue<Runnable>()

    override fun execute(task: Runnable) {
      tasks.add(task)
    }

    fun runAll() = generateSequence { tasks.poll() }.forEach { it.run() }
  }

  private val channel = LockFreeChannels.mpmc<String>(1)
  private val pool = Dispatchers.Default.asExecutor()
  private val channelSteps = Steps()
  private val coroutineSteps = Steps()
  private val received = mutableListOf<String?>()

  /** Starts a coroutine, and runs it until it suspends. */
  private fun start(
    dispatcher: CoroutineDispatcher = coroutineSteps.asCoroutineDispatcher(),
    body: suspend () -> Unit,
  ): Job {
    val job = CoroutineScope(dispatcher).launch { body() }
    coroutineSteps.runAll()
    return job
  }

  /** The future gets the message, and the coroutine is left waiting for its dispatcher. */
  private fun handOver() {
    channel.send("tea")
    channelSteps.runAll()
    assertEquals(0, channel.size())
  }

  private fun cancelAndFinish(job: Job) {
    job.cancel()
    coroutineSteps.runAll()
    assertTrue(job.isCompleted)
  }

  private fun assertTheNextMessageStays() {
    channel.send("milk")
    channelSteps.runAll()
    assertEquals("milk", channel.tryReceive())
  }

  @Test
  fun awaitSendsAndReceives() = runBlocking {
    // snippet
    val executor = Dispatchers.Default.asExecutor()
    channel.sendAsync("tea", executor).await()
    val order = channel.receiveAsync(executor).await()
    // end of snippet
    assertEquals("tea", order)
  }

  @Test
  fun awaitLeavesTheThreadToOtherCoroutines() = runBlocking {
    val order = async { channel.receiveAsync(pool).await() }
    yield()
    channel.sendAsync("tea", pool).await()
    assertEquals("tea", order.await())
  }

  @Test
  fun bothFormsThrowAtTheEnd() {
    channel.close()
    assertThrows<ChannelClosedException> { runBlocking { channel.receiveAsync(pool).await() } }
    assertThrows<ChannelClosedException> { runBlocking { channel.awaitOrNull(1.hours, pool) } }
  }

  @Test
  fun aCancelBeforeTheHandOverGivesTheReceiveUp() {
    cancelAndFinish(start { channel.receiveAsync(channelSteps).await() })
    assertTheNextMessageStays()
    cancelAndFinish(start { received += channel.awaitOrNull(1.hours, channelSteps) })
    assertTheNextMessageStays()
    assertEquals(listOf<String>(), received)
  }

  @Test
  fun aPlainAwaitLosesTheMessageToACancelAfterTheHandOver() {
    val job = start { received += channel.receiveAsync(channelSteps).await() }
    handOver()
    cancelAndFinish(job)
    assertEquals(listOf<String>(), received)
  }

  @Test
  fun awaitOrNullKeepsTheMessageAndThenSeesTheCancel() {
    val job = start { while (true) received += channel.awaitOrNull(1.hours, channelSteps) }
    handOver()
    channel.send("milk")
    cancelAndFinish(job)
    assertEquals(listOf("tea"), received)
    assertEquals("milk", channel.tryReceive())
  }

  @Test
  fun withTimeoutLosesTheMessageEvenAroundAwaitOrNull() {
    assertEquals(listOf(null), lateTimeoutOf { channel.receiveAsync(channelSteps).await() })
    assertEquals(listOf(null), lateTimeoutOf { channel.awaitOrNull(1.hours, channelSteps) })
  }

  /** Returns what withTimeoutOrNull gave, when its time ran out just after the hand-over. */
  @OptIn(InternalCoroutinesApi::class) // A dispatcher's Delay lets the test fire the timeout.
  private fun lateTimeoutOf(receive: suspend () -> String?): List<String?> {
    val timer = Steps()
    val dispatcher =
      object : CoroutineDispatcher(), Delay {
        override fun dispatch(context: CoroutineContext, block: Runnable) =
          coroutineSteps.execute(block)

        override fun invokeOnTimeout(
          timeMillis: Long,
          block: Runnable,
          context: CoroutineContext,
        ): DisposableHandle {
          timer.execute(block)
          return DisposableHandle {}
        }

        override fun scheduleResumeAfterDelay(
          timeMillis: Long,
          continuation: CancellableContinuation<Unit>,
        ) = error("nothing here calls delay")
      }
    received.clear()
    start(dispatcher) { received += withTimeoutOrNull(1.hours) { receive() } }
    handOver()
    timer.runAll()
    coroutineSteps.runAll()
    return received
  }

  @Test
  fun awaitOrNullTimesOutAndTakesNothing() {
    assertNull(runBlocking { channel.awaitOrNull(1.milliseconds, channelSteps) })
    assertTheNextMessageStays()
  }

  @Test
  fun aCancelledSendMayHaveBeenMade() {
    channel.send("tea")
    var returned = false
    val job = start {
      channel.sendAsync("milk", channelSteps).await()
      returned = true
    }
    channel.receive()
    channelSteps.runAll()
    cancelAndFinish(job)
    assertEquals(false, returned)
    assertEquals("milk", channel.tryReceive())
  }

  @Test
  fun awaitOrNullLosesNothingAmongRealCancelsAndTimeouts() = runBlocking {
    val messages = List(5_000) { "$it" }
    thread(isDaemon = true) {
      messages.forEach(channel::send)
      channel.close()
    }
    while (!channel.isClosed || channel.size() > 0) {
      val job =
        launch(Dispatchers.Default) {
          try {
            while (true) channel.awaitOrNull(50.microseconds, pool)?.let(received::add)
          } catch (_: ChannelClosedException) {}
        }
      while (job.isActive && channel.size() > 0) Thread.yield()
      job.cancelAndJoin()
    }
    assertEquals(messages, received)
  }
}
