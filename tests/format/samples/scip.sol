solution status: optimal solution found
objective value:               13.625
Zürich                 1 	(obj:7)
trucks                 2 	(obj:-1.5)
loan                 1.5 	(obj:-0.25)
