=obj= 13.625
Zürich 1
trucks 2
loan 1.5
