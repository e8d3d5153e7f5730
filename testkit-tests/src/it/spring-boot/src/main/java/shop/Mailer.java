package shop;

import org.springframework.stereotype.Component;

@Component
class Mailer {

    void send(String text) {
        System.out.println(text);
    }
}
