package recipes;

class StockTest extends OrdersTest {}
