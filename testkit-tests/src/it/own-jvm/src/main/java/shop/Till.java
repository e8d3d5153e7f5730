package shop;

final class Till {

    private Till() {}

    static String currency() {
        return System.getenv("SHOP_CURRENCY");
    }

    public static void main(String[] arguments) {
        System.exit(status());
    }

    static int status() {
        return 3;
    }

    static String unused() {
        return "";
    }
}
