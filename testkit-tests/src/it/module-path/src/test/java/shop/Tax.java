package shop;

final class Tax {

    static int percent = 20;

    private Tax() {}

    static int addTo(int net) {
        return net + net * percent / 100;
    }
}
