import type { Product } from './fetchProducts';

export function Products({ products }: { products: Product[] }) {
  return (
    <ul>
      {products.map(({ id, name, price }) => (
        <li key={id} className="row">
          <span className="grow">{name}</span>${price}
        </li>
      ))}
    </ul>
  );
}
