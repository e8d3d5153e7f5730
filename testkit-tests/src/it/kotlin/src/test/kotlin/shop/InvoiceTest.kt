package shop

import dev.belljar.Deterministic
import dev.belljar.cases.CaseTest
import dev.belljar.files.WithWorkspace
import dev.belljar.files.Workspace
import dev.belljar.properties.WithProperty
import dev.belljar.random.SeededRandom
import dev.belljar.time.TestClock
import dev.belljar.time.WithClock
import java.time.Duration
import java.time.LocalDate
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Nested
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.TestInfo
import org.junit.jupiter.params.provider.CsvSource
import org.junit.jupiter.params.provider.MethodSource

data class Order(val customer: String, val cents: Int)

@Deterministic
@WithClock("2024-02-29")
class InvoiceTest {

    @WithWorkspace
    lateinit var files: Workspace

    @Test
    @WithProperty(key = "shop.currency", value = "EUR")
    @WithProperty(key = "shop.days", value = "7")
    fun `falls due after a week`(clock: TestClock) {
        clock.advance(Duration.ofDays(System.getProperty("shop.days").toLong()))

        assertEquals(LocalDate.of(2024, 3, 7), LocalDate.now(clock))
        assertEquals("EUR", System.getProperty("shop.currency"))
    }

    @CaseTest
    @CsvSource("12, EUR")
    fun `names a case by its parameters`(amount: Int, currency: String, test: TestInfo) {
        assertEquals("[1] amount = $amount, currency = \"$currency\"", test.displayName)
    }

    @CaseTest(name = "{order.customer} pays {order.cents}")
    @MethodSource("orders")
    fun `names a case by a data class`(order: Order, test: TestInfo) {
        assertEquals("\"${order.customer}\" pays ${order.cents}", test.displayName)
    }

    @Nested
    @WithProperty(key = "shop.currency", value = "CHF")
    inner class `In Switzerland` {

        @Test
        fun `inherits the outer settings`(clock: TestClock, random: SeededRandom) {
            val id = random.string(8)

            files.write(id, "${LocalDate.now(clock)} ${System.getProperty("shop.currency")}")

            assertEquals("2024-02-29 CHF", files.read(id))
        }
    }

    companion object {
        @JvmStatic
        fun orders() = listOf(Order("Ana", 420))
    }
}
