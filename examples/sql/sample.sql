-- Who has spent the most since spring?
SELECT c.first, left(c.last, 1) AS initial, sum(o.total) spent
FROM customers c
  LEFT OUTER JOIN orders o ON o.customer = c.id AND o.date >= DATE '2024-03-01'
WHERE c.id NOT IN (SELECT customer FROM complaints WHERE text LIKE '%can''t%')
GROUP BY c.id
HAVING count(*) BETWEEN 2 AND 10
ORDER BY spent DESC NULLS LAST
LIMIT 10 OFFSET 20;

select p.*, case when stock > 0 then 'here' else 'sold
out' end
from (select distinct * from products) p join shelves using (place) /* one each */
where exists (select 1 from orders where product = p.id);
